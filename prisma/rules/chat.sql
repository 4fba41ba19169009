-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run `npm run db:rules`.

-- Chat ============================================================================================

ALTER TABLE "Chat" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, INSERT, DELETE ON "Chat" TO app_tenant;

CREATE POLICY tenant ON "Chat" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY own ON "Chat" TO app_tenant USING ("ownerId" = app.user_id() AND (SELECT app.can('chat:use')));

-- ChatMessage =====================================================================================

ALTER TABLE "ChatMessage" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, INSERT ON "ChatMessage" TO app_tenant;

CREATE POLICY tenant ON "ChatMessage" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY own ON "ChatMessage" TO app_tenant USING (EXISTS (SELECT FROM "Chat" c WHERE c.id = "chatId"));

-- UsageEvent ======================================================================================

ALTER TABLE "UsageEvent" ENABLE ROW LEVEL SECURITY;

GRANT SELECT ON "UsageEvent" TO app_tenant;

CREATE POLICY tenant ON "UsageEvent" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY reading ON "UsageEvent" FOR SELECT TO app_tenant USING ((SELECT app.can('billing:read')));
