-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run `npm run db:rules`.

-- BillingAccount ==================================================================================

ALTER TABLE "BillingAccount" ENABLE ROW LEVEL SECURITY;

GRANT SELECT ON "BillingAccount" TO app_tenant;

CREATE POLICY tenant ON "BillingAccount" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY reading ON "BillingAccount" FOR SELECT TO app_tenant USING ((SELECT app.can('billing:read')));

CREATE TRIGGER delete_customer AFTER DELETE ON "BillingAccount" FOR EACH ROW
  WHEN (pg_trigger_depth() > 0) EXECUTE FUNCTION app.queue_customer_deletion();

-- ComplimentaryPlan ===============================================================================

ALTER TABLE "ComplimentaryPlan" ENABLE ROW LEVEL SECURITY;

GRANT SELECT ON "ComplimentaryPlan" TO app_tenant;

CREATE POLICY tenant ON "ComplimentaryPlan" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY reading ON "ComplimentaryPlan" FOR SELECT TO app_tenant USING ((SELECT app.can('billing:read')));

-- CreditAccount ===================================================================================

ALTER TABLE "CreditAccount" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, UPDATE ("alertThresholds") ON "CreditAccount" TO app_tenant;

CREATE POLICY tenant ON "CreditAccount" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY alerting ON "CreditAccount" FOR UPDATE TO app_tenant USING ((SELECT app.can('billing:manage')));
CREATE POLICY reading ON "CreditAccount" FOR SELECT TO app_tenant USING ((SELECT app.can('billing:read')));

ALTER TABLE "CreditAccount" ADD CONSTRAINT "CreditAccount_enforcement_check"
  CHECK (enforcement = ANY (ARRAY['off', 'warn', 'block'::text]));

-- CreditEntry =====================================================================================

ALTER TABLE "CreditEntry" ENABLE ROW LEVEL SECURITY;

GRANT SELECT ON "CreditEntry" TO app_tenant;

CREATE POLICY tenant ON "CreditEntry" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY reading ON "CreditEntry" FOR SELECT TO app_tenant USING ((SELECT app.can('billing:read')));

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "CreditEntry" FOR EACH ROW
  WHEN (pg_trigger_depth() = 0) EXECUTE FUNCTION app.refuse('the credit ledger is append-only');

CREATE TRIGGER post AFTER INSERT ON "CreditEntry" FOR EACH ROW EXECUTE FUNCTION app.post_credit_entry();

ALTER TABLE "CreditEntry" ADD CONSTRAINT sign_fits_kind
  CHECK (amount <> 0 AND (kind = 'spend'::"CreditKind") = (amount < 0));

-- CreditHold ======================================================================================

ALTER TABLE "CreditHold" ENABLE ROW LEVEL SECURITY;

CREATE POLICY tenant ON "CreditHold" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());
