-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run `npm run db:rules`.

-- StoredFile ======================================================================================
-- A table that holds files has the policy for reading them in its own section.

ALTER TABLE "StoredFile" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, INSERT ON "StoredFile" TO app_tenant;

CREATE POLICY tenant ON "StoredFile" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY uploading ON "StoredFile" FOR INSERT TO app_tenant WITH CHECK (NOT "isAttached");

CREATE TRIGGER erase AFTER DELETE ON "StoredFile" REFERENCING OLD TABLE AS old_rows
  FOR EACH STATEMENT EXECUTE FUNCTION app.queue_file_deletion();
