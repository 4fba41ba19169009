-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run `npm run db:rules`.

-- AuditEvent ======================================================================================

ALTER TABLE "AuditEvent" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, INSERT ON "AuditEvent" TO app_tenant;

CREATE POLICY tenant ON "AuditEvent" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

-- A group stands for those who were in it then.
CREATE POLICY private_rows ON "AuditEvent" AS RESTRICTIVE FOR SELECT TO app_tenant USING (
  "readerPermission" IS NULL OR app.user_id() = ANY ("readerIds")
    OR "readerPermission" IN (SELECT unnest(app.permissions()))
    OR "readerIds" && (SELECT app.my_groups()) AND EXISTS (
      SELECT FROM "GroupMember" joined
      WHERE joined."userId" = app.user_id() AND joined."groupId" = ANY ("readerIds")
        AND joined."createdAt" <= "AuditEvent"."createdAt"
    )
);

CREATE POLICY reading ON "AuditEvent" FOR SELECT TO app_tenant USING ((SELECT app.can('audit:read')));
CREATE POLICY recording ON "AuditEvent" FOR INSERT TO app_tenant WITH CHECK ("actorId" = app.user_id());

CREATE POLICY recording_as_directory ON "AuditEvent" FOR INSERT TO app_tenant
  WITH CHECK ("actorId" = app.directory_id());

CREATE POLICY recording_as_system ON "AuditEvent" FOR INSERT TO app_tenant
  WITH CHECK ("actorId" IS NULL AND app.is_system());

CREATE TRIGGER fan_out AFTER INSERT ON "AuditEvent" REFERENCING NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION app.fan_out_events();

CREATE TRIGGER narrow_readers AFTER INSERT ON "AuditEvent" FOR EACH ROW
  WHEN (NEW."readerPermission" IS NOT NULL) EXECUTE FUNCTION app.narrow_earlier_readers();

CREATE INDEX audit_rows_by_address ON "AuditEvent"
  USING btree (COALESCE(after ->> 'billingEmail', after ->> 'email'))
  WHERE COALESCE(after ->> 'billingEmail', after ->> 'email') IS NOT NULL;

CREATE INDEX private_audit_rows ON "AuditEvent"
  USING btree ("organizationId")
  WHERE "readerPermission" IS NOT NULL;
