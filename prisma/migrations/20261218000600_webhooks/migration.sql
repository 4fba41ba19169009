-- CreateEnum
CREATE TYPE "WebhookStatus" AS ENUM ('pending', 'succeeded', 'failed');

-- CreateTable
CREATE TABLE "WebhookEndpoint" (
    "id" TEXT NOT NULL,
    "organizationId" TEXT NOT NULL DEFAULT app.organization_id(),
    "url" TEXT NOT NULL,
    "events" TEXT[],
    "enabled" BOOLEAN NOT NULL DEFAULT true,
    "secret" TEXT NOT NULL,
    "previousSecret" TEXT,
    "previousSecretUntil" TIMESTAMP(3),
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "WebhookEndpoint_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "WebhookDelivery" (
    "id" TEXT NOT NULL,
    "organizationId" TEXT NOT NULL,
    "endpointId" TEXT NOT NULL,
    "eventId" TEXT NOT NULL,
    "eventType" TEXT NOT NULL,
    "status" "WebhookStatus" NOT NULL DEFAULT 'pending',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "responseStatus" INTEGER,
    "error" TEXT,
    "lastAttemptAt" TIMESTAMP(3),
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "WebhookDelivery_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "WebhookEndpoint_organizationId_idx" ON "WebhookEndpoint"("organizationId");

-- CreateIndex
CREATE INDEX "WebhookDelivery_organizationId_idx" ON "WebhookDelivery"("organizationId");

-- CreateIndex
CREATE INDEX "WebhookDelivery_endpointId_createdAt_id_idx" ON "WebhookDelivery"("endpointId", "createdAt", "id");

-- AddForeignKey
ALTER TABLE "WebhookEndpoint" ADD CONSTRAINT "WebhookEndpoint_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "WebhookDelivery" ADD CONSTRAINT "WebhookDelivery_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "WebhookDelivery" ADD CONSTRAINT "WebhookDelivery_endpointId_fkey" FOREIGN KEY ("endpointId") REFERENCES "WebhookEndpoint"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CALL app.scope_to_organization('"WebhookEndpoint"');
GRANT SELECT, INSERT, UPDATE, DELETE ON "WebhookEndpoint" TO app_tenant;
CREATE POLICY managing ON "WebhookEndpoint" TO app_tenant USING ((SELECT app.can('webhook:manage')));

CALL app.scope_to_organization('"WebhookDelivery"');
GRANT SELECT, UPDATE (status) ON "WebhookDelivery" TO app_tenant;
CREATE POLICY managing ON "WebhookDelivery" TO app_tenant USING ((SELECT app.can('webhook:manage')));

-- Every audited change becomes a delivery in its own transaction, so no feature has to remember
-- to send one, and none is sent for a change that was rolled back.

CREATE FUNCTION app.create_webhook_deliveries(organization_id text, event_type text, event_ids text[])
RETURNS void LANGUAGE sql
BEGIN ATOMIC
  INSERT INTO "WebhookDelivery" (id, "organizationId", "endpointId", "eventId", "eventType", "createdAt")
  SELECT 'msg_' || replace(gen_random_uuid()::text, '-', ''), organization_id, e.id, event_id, event_type, app.now()
  FROM "WebhookEndpoint" e, unnest(event_ids) AS event_id
  WHERE e."organizationId" = organization_id AND e.enabled AND event_type = ANY (e.events);
END;

CREATE OR REPLACE FUNCTION app.fan_out_events() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  PERFORM app.create_webhook_deliveries("organizationId", action, array_agg(id))
  FROM new_rows GROUP BY "organizationId", action;
  RETURN NULL;
END $$;

CREATE TRIGGER fan_out AFTER INSERT ON "AuditEvent" REFERENCING NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION app.fan_out_events();

-- A queue per endpoint, so that a slow one takes up one of the worker's slots and not all of them.
-- 21 attempts span about three days.
CREATE OR REPLACE FUNCTION app.queue_webhook_delivery() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  PERFORM graphile_worker.add_job(
    'deliver_webhook', json_build_object('deliveryId', NEW.id),
    queue_name => 'webhook:' || NEW."endpointId", job_key => NEW.id, max_attempts => 21, priority => 15
  );
  RETURN NULL;
END $$;

CREATE TRIGGER queue AFTER INSERT OR UPDATE OF status ON "WebhookDelivery"
  FOR EACH ROW WHEN (NEW.status = 'pending') EXECUTE FUNCTION app.queue_webhook_delivery();
