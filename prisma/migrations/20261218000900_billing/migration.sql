-- CreateEnum
CREATE TYPE "CreditKind" AS ENUM ('grant', 'topUp', 'spend');

-- AlterTable
ALTER TABLE "Organization" ADD COLUMN     "plan" TEXT NOT NULL DEFAULT 'free';

-- CreateTable
CREATE TABLE "BillingAccount" (
    "organizationId" TEXT NOT NULL,
    "customerId" TEXT NOT NULL,
    "subscriptionId" TEXT,
    "status" TEXT,
    "interval" TEXT,
    "quantity" INTEGER,
    "periodEndsAt" TIMESTAMP(3),
    "cancelsAt" TIMESTAMP(3),
    "lastTicket" INTEGER NOT NULL DEFAULT 0,
    "appliedTicket" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "BillingAccount_pkey" PRIMARY KEY ("organizationId")
);

-- CreateTable
CREATE TABLE "CreditAccount" (
    "organizationId" TEXT NOT NULL,
    "balance" BIGINT NOT NULL DEFAULT 0,
    "lifetimeUsed" BIGINT NOT NULL DEFAULT 0,
    "alertThresholds" INTEGER[],

    CONSTRAINT "CreditAccount_pkey" PRIMARY KEY ("organizationId")
);

-- CreateTable
CREATE TABLE "CreditEntry" (
    "id" TEXT NOT NULL,
    "organizationId" TEXT NOT NULL,
    "kind" "CreditKind" NOT NULL,
    "amount" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "CreditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CreditHold" (
    "organizationId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "amount" INTEGER NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "CreditHold_pkey" PRIMARY KEY ("organizationId","key")
);

-- CreateIndex
CREATE UNIQUE INDEX "BillingAccount_customerId_key" ON "BillingAccount"("customerId");

-- CreateIndex
CREATE INDEX "CreditEntry_organizationId_createdAt_id_idx" ON "CreditEntry"("organizationId", "createdAt", "id");

-- CreateIndex
CREATE UNIQUE INDEX "CreditEntry_organizationId_key_key" ON "CreditEntry"("organizationId", "key");

-- AddForeignKey
ALTER TABLE "BillingAccount" ADD CONSTRAINT "BillingAccount_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CreditAccount" ADD CONSTRAINT "CreditAccount_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CreditEntry" ADD CONSTRAINT "CreditEntry_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CreditHold" ADD CONSTRAINT "CreditHold_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- The tenant reads billing, and changes nothing but its alert thresholds.

CALL app.scope_to_organization('"BillingAccount"');
CALL app.scope_to_organization('"CreditAccount"');
CALL app.scope_to_organization('"CreditEntry"');
CALL app.scope_to_organization('"CreditHold"');
GRANT SELECT ON "BillingAccount", "CreditAccount", "CreditEntry" TO app_tenant;
GRANT UPDATE ("alertThresholds") ON "CreditAccount" TO app_tenant;
CREATE POLICY reading ON "BillingAccount" FOR SELECT TO app_tenant USING ((SELECT app.can('billing:read')));
CREATE POLICY reading ON "CreditAccount" FOR SELECT TO app_tenant USING ((SELECT app.can('billing:read')));
CREATE POLICY reading ON "CreditEntry" FOR SELECT TO app_tenant USING ((SELECT app.can('billing:read')));
CREATE POLICY alerting ON "CreditAccount" FOR UPDATE TO app_tenant USING ((SELECT app.can('billing:manage')));

-- The ledger only grows. Its rows go only by the cascade from a purged organization.

ALTER TABLE "CreditEntry" ADD CONSTRAINT sign_fits_kind CHECK (amount <> 0 AND (kind = 'spend') = (amount < 0));
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "CreditEntry" FOR EACH ROW
  WHEN (pg_trigger_depth() = 0) EXECUTE FUNCTION app.refuse('the credit ledger is append-only');

CREATE FUNCTION app.add_to_balance(organization_id text, amount integer) RETURNS void LANGUAGE sql
BEGIN ATOMIC
  UPDATE "CreditAccount" SET balance = balance + amount, "lifetimeUsed" = "lifetimeUsed" + greatest(-amount, 0)
  WHERE "organizationId" = organization_id;
END;

CREATE OR REPLACE FUNCTION app.post_credit_entry() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM app.add_to_balance(NEW."organizationId", NEW.amount);
  RETURN NULL;
END $$;

CREATE TRIGGER post AFTER INSERT ON "CreditEntry" FOR EACH ROW EXECUTE FUNCTION app.post_credit_entry();

-- Stripe is told of changes by a job, which this queues however the change was made. A queue per
-- organization keeps two such jobs from overtaking each other.

CREATE OR REPLACE FUNCTION app.queue_billing_sync(organization_id text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  PERFORM graphile_worker.add_job(
    'sync_billing', json_build_object('organizationId', organization_id),
    queue_name => 'billing:' || organization_id, job_key => 'billing:' || organization_id, priority => 5
  );
END $$;

CREATE OR REPLACE FUNCTION app.sync_billing_of_row() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM app.queue_billing_sync(NEW.id);
  RETURN NULL;
END $$;

CREATE TRIGGER tell_stripe AFTER UPDATE ON "Organization" FOR EACH ROW WHEN (
  NEW.plan <> 'free' AND (OLD.plan, OLD."activeMemberCount", OLD.name, OLD."billingEmail", OLD."deletedAt")
    IS DISTINCT FROM (NEW.plan, NEW."activeMemberCount", NEW.name, NEW."billingEmail", NEW."deletedAt")
) EXECUTE FUNCTION app.sync_billing_of_row();
