-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run `npm run db:rules`.

-- WebhookDelivery =================================================================================

ALTER TABLE "WebhookDelivery" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, UPDATE (status) ON "WebhookDelivery" TO app_tenant;

CREATE POLICY tenant ON "WebhookDelivery" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY managing ON "WebhookDelivery" TO app_tenant USING ((SELECT app.can('webhook:manage')));

CREATE TRIGGER queue AFTER INSERT OR UPDATE OF status ON "WebhookDelivery"
  FOR EACH ROW WHEN (NEW.status = 'pending') EXECUTE FUNCTION app.queue_webhook_delivery();

-- WebhookEndpoint =================================================================================

ALTER TABLE "WebhookEndpoint" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, INSERT, UPDATE, DELETE ON "WebhookEndpoint" TO app_tenant;

CREATE POLICY tenant ON "WebhookEndpoint" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY managing ON "WebhookEndpoint" TO app_tenant USING ((SELECT app.can('webhook:manage')));

CREATE TRIGGER name_the_maker BEFORE UPDATE OF url, "makerId" ON "WebhookEndpoint" FOR EACH ROW WHEN (
  current_user = 'app_tenant' AND (OLD.url, OLD."makerId") IS DISTINCT FROM (NEW.url, NEW."makerId")
    AND NEW."makerId" IS DISTINCT FROM app.user_id()
) EXECUTE FUNCTION app.refuse('whoever chooses the URL of an endpoint is its maker');
