-- CreateEnum
CREATE TYPE "ProjectVisibility" AS ENUM ('private', 'shared', 'organization');

-- CreateTable
CREATE TABLE "Project" (
    "id" TEXT NOT NULL,
    "organizationId" TEXT NOT NULL DEFAULT app.organization_id(),
    "ownerId" TEXT,
    "name" TEXT NOT NULL,
    "description" TEXT NOT NULL DEFAULT '',
    "visibility" "ProjectVisibility" NOT NULL DEFAULT 'organization',
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Project_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ProjectShare" (
    "organizationId" TEXT NOT NULL DEFAULT app.organization_id(),
    "projectId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,

    CONSTRAINT "ProjectShare_pkey" PRIMARY KEY ("organizationId","projectId","userId")
);

-- CreateIndex
CREATE INDEX "Project_organizationId_createdAt_id_idx" ON "Project"("organizationId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Project_organizationId_ownerId_idx" ON "Project"("organizationId", "ownerId");

-- CreateIndex
CREATE UNIQUE INDEX "Project_organizationId_id_key" ON "Project"("organizationId", "id");

-- CreateIndex
CREATE INDEX "ProjectShare_organizationId_userId_idx" ON "ProjectShare"("organizationId", "userId");

-- AddForeignKey
ALTER TABLE "Project" ADD CONSTRAINT "Project_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Project" ADD CONSTRAINT "Project_organizationId_ownerId_fkey" FOREIGN KEY ("organizationId", "ownerId") REFERENCES "Member"("organizationId", "userId") ON DELETE SET NULL ("ownerId") ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ProjectShare" ADD CONSTRAINT "ProjectShare_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ProjectShare" ADD CONSTRAINT "ProjectShare_organizationId_projectId_fkey" FOREIGN KEY ("organizationId", "projectId") REFERENCES "Project"("organizationId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ProjectShare" ADD CONSTRAINT "ProjectShare_organizationId_userId_fkey" FOREIGN KEY ("organizationId", "userId") REFERENCES "Member"("organizationId", "userId") ON DELETE CASCADE ON UPDATE CASCADE;

CALL app.scope_to_organization('"Project"');
CALL app.scope_to_organization('"ProjectShare"');

-- A function, because two policies that read each other's tables would recurse.
CREATE FUNCTION app.projects_shared_with_me() RETURNS SETOF text LANGUAGE sql STABLE SECURITY DEFINER
BEGIN ATOMIC
  SELECT "projectId" FROM "ProjectShare"
  WHERE "organizationId" = app.organization_id() AND "userId" = app.user_id();
END;

-- Restrictive, so that it also limits an UPDATE or DELETE that has no WHERE.
CREATE POLICY visible ON "Project" AS RESTRICTIVE TO app_tenant USING (
  visibility = 'organization'
    OR "ownerId" = app.user_id()
    OR (visibility = 'shared' AND id IN (SELECT app.projects_shared_with_me()))
    OR (SELECT app.can('project:manage'))
);

GRANT SELECT, INSERT, UPDATE (name, description, visibility, "ownerId", "updatedAt"), DELETE ON "Project" TO app_tenant;
CREATE POLICY reading ON "Project" FOR SELECT TO app_tenant USING ((SELECT app.can('project:read')));
CREATE POLICY creating ON "Project" FOR INSERT TO app_tenant WITH CHECK (
  (SELECT app.can('project:write')) AND ("ownerId" = app.user_id() OR "ownerId" IS NULL)
);
CREATE POLICY editing ON "Project" FOR UPDATE TO app_tenant USING ((SELECT app.can('project:write')));
CREATE POLICY deleting ON "Project" FOR DELETE TO app_tenant USING (app.controls('project', "ownerId"));

-- Whoever sees a project may edit its text, but who sees it is for whoever controls it to say.
CREATE TRIGGER guard_access BEFORE UPDATE OF visibility, "ownerId" ON "Project" FOR EACH ROW WHEN (
  current_user = 'app_tenant'
    AND (OLD.visibility, OLD."ownerId") IS DISTINCT FROM (NEW.visibility, NEW."ownerId")
    AND NOT app.controls('project', OLD."ownerId")
) EXECUTE FUNCTION app.refuse('only its owner or an admin decides who sees a project');

GRANT SELECT, INSERT, DELETE ON "ProjectShare" TO app_tenant;
CREATE POLICY reading ON "ProjectShare" FOR SELECT TO app_tenant USING (
  EXISTS (SELECT FROM "Project" p WHERE p.id = "projectId")
);
CREATE POLICY sharing ON "ProjectShare" TO app_tenant
  USING (EXISTS (SELECT FROM "Project" p WHERE p.id = "projectId" AND app.controls('project', p."ownerId")));
CREATE POLICY active_members_only ON "ProjectShare" AS RESTRICTIVE FOR INSERT TO app_tenant
  WITH CHECK (app.role_of("userId") IS NOT NULL);
