-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run `npm run db:rules`.

-- Project =========================================================================================

ALTER TABLE "Project" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, INSERT, UPDATE (
  description, name, "ownerId", "updatedAt", visibility
), DELETE ON "Project" TO app_tenant;

CREATE POLICY tenant ON "Project" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY creating ON "Project" FOR INSERT TO app_tenant WITH CHECK (
  (SELECT app.can('project:write')) AND ("ownerId" = app.user_id() OR "ownerId" IS NULL)
);

-- A key that is held to its maker's rows makes projects for them.
CREATE POLICY creating_for_maker ON "Project" FOR INSERT TO app_tenant WITH CHECK (
  (SELECT app.can('project:write')) AND app.key_controls("ownerId")
);

CREATE POLICY deleting ON "Project" FOR DELETE TO app_tenant USING (app.controls('project', "ownerId"));
CREATE POLICY editing ON "Project" FOR UPDATE TO app_tenant USING ((SELECT app.can('project:write')));
CREATE POLICY reading ON "Project" FOR SELECT TO app_tenant USING ((SELECT app.can('project:read')));

-- Restrictive, so that it also limits an UPDATE or DELETE that has no WHERE.
CREATE POLICY visible ON "Project" AS RESTRICTIVE TO app_tenant USING (
  visibility = 'organization'
    OR "ownerId" = app.user_id()
    OR (visibility = 'shared' AND id IN (SELECT app.projects_shared_with_me()))
    OR (SELECT app.can('project:manage'))
);

-- Whoever sees a project may edit its text, but who sees it is for whoever controls it to say.
CREATE TRIGGER guard_access BEFORE UPDATE OF visibility, "ownerId" ON "Project" FOR EACH ROW WHEN (
  current_user = 'app_tenant'
    AND (OLD.visibility, OLD."ownerId") IS DISTINCT FROM (NEW.visibility, NEW."ownerId")
    AND NOT app.controls('project', OLD."ownerId")
) EXECUTE FUNCTION app.refuse('only its owner or an admin decides who sees a project');

ALTER TABLE "Project" ADD CONSTRAINT "Project_organizationId_ownerId_fkey"
  FOREIGN KEY ("organizationId", "ownerId")
  REFERENCES "Member"("organizationId", "userId") ON UPDATE CASCADE ON DELETE SET NULL ("ownerId");

-- ProjectGroupShare ===============================================================================

ALTER TABLE "ProjectGroupShare" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, INSERT, DELETE ON "ProjectGroupShare" TO app_tenant;

CREATE POLICY tenant ON "ProjectGroupShare" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY reading ON "ProjectGroupShare" FOR SELECT TO app_tenant USING (
  EXISTS (SELECT FROM "Project" p WHERE p.id = "projectId")
);

CREATE POLICY sharing ON "ProjectGroupShare" TO app_tenant
  USING (EXISTS (SELECT FROM "Project" p WHERE p.id = "projectId" AND app.controls('project', p."ownerId")));

-- ProjectShare ====================================================================================

ALTER TABLE "ProjectShare" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, INSERT, DELETE ON "ProjectShare" TO app_tenant;

CREATE POLICY tenant ON "ProjectShare" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY active_members_only ON "ProjectShare" AS RESTRICTIVE FOR INSERT TO app_tenant
  WITH CHECK (app.role_of("userId") IS NOT NULL);

CREATE POLICY reading ON "ProjectShare" FOR SELECT TO app_tenant USING (
  EXISTS (SELECT FROM "Project" p WHERE p.id = "projectId")
);

CREATE POLICY sharing ON "ProjectShare" TO app_tenant
  USING (EXISTS (SELECT FROM "Project" p WHERE p.id = "projectId" AND app.controls('project', p."ownerId")));
