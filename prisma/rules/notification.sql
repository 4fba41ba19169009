-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run `npm run db:rules`.

-- Notification ====================================================================================

ALTER TABLE "Notification" ENABLE ROW LEVEL SECURITY;

CREATE POLICY tenant ON "Notification" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

-- NotificationChoice ==============================================================================

ALTER TABLE "NotificationChoice" ENABLE ROW LEVEL SECURITY;
