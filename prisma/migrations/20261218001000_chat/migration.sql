-- CreateEnum
CREATE TYPE "ChatRole" AS ENUM ('user', 'assistant');

-- CreateEnum
CREATE TYPE "ReplyOutcome" AS ENUM ('complete', 'cutOff', 'failed');

-- CreateTable
CREATE TABLE "Chat" (
    "id" TEXT NOT NULL,
    "organizationId" TEXT NOT NULL DEFAULT app.organization_id(),
    "ownerId" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Chat_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ChatMessage" (
    "id" TEXT NOT NULL,
    "organizationId" TEXT NOT NULL DEFAULT app.organization_id(),
    "chatId" TEXT NOT NULL,
    "role" "ChatRole" NOT NULL,
    "text" TEXT NOT NULL,
    "outcome" "ReplyOutcome",
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ChatMessage_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "UsageEvent" (
    "id" TEXT NOT NULL,
    "organizationId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "model" TEXT NOT NULL,
    "inputTokens" INTEGER NOT NULL,
    "outputTokens" INTEGER NOT NULL,
    "credits" INTEGER NOT NULL,
    "outcome" "ReplyOutcome" NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "UsageEvent_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Chat_organizationId_ownerId_createdAt_id_idx" ON "Chat"("organizationId", "ownerId", "createdAt", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Chat_organizationId_id_key" ON "Chat"("organizationId", "id");

-- CreateIndex
CREATE INDEX "ChatMessage_organizationId_chatId_createdAt_idx" ON "ChatMessage"("organizationId", "chatId", "createdAt");

-- CreateIndex
CREATE INDEX "UsageEvent_organizationId_createdAt_idx" ON "UsageEvent"("organizationId", "createdAt");

-- AddForeignKey
ALTER TABLE "Chat" ADD CONSTRAINT "Chat_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Chat" ADD CONSTRAINT "Chat_organizationId_ownerId_fkey" FOREIGN KEY ("organizationId", "ownerId") REFERENCES "Member"("organizationId", "userId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ChatMessage" ADD CONSTRAINT "ChatMessage_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ChatMessage" ADD CONSTRAINT "ChatMessage_organizationId_chatId_fkey" FOREIGN KEY ("organizationId", "chatId") REFERENCES "Chat"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "UsageEvent" ADD CONSTRAINT "UsageEvent_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CALL app.scope_to_organization('"Chat"');
CALL app.scope_to_organization('"ChatMessage"');
CALL app.scope_to_organization('"UsageEvent"');

GRANT SELECT, INSERT, DELETE ON "Chat" TO app_tenant;
CREATE POLICY own ON "Chat" TO app_tenant USING ("ownerId" = app.user_id() AND (SELECT app.can('chat:use')));

GRANT SELECT, INSERT ON "ChatMessage" TO app_tenant;
CREATE POLICY own ON "ChatMessage" TO app_tenant USING (EXISTS (SELECT FROM "Chat" c WHERE c.id = "chatId"));

GRANT SELECT ON "UsageEvent" TO app_tenant;
CREATE POLICY reading ON "UsageEvent" FOR SELECT TO app_tenant USING ((SELECT app.can('billing:read')));
