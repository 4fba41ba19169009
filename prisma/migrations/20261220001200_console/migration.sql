ALTER TABLE "PlatformEvent" ADD COLUMN "reason" TEXT;
CREATE INDEX "PlatformEvent_targetId_createdAt_id_idx" ON "PlatformEvent"("targetId", "createdAt", "id");

CREATE TABLE "DailyFigure" (
  "name" TEXT NOT NULL,
  "day" DATE NOT NULL,
  "value" BIGINT NOT NULL,

  CONSTRAINT "DailyFigure_pkey" PRIMARY KEY ("name", "day")
);
ALTER TABLE "DailyFigure" ENABLE ROW LEVEL SECURITY;

-- Folding is most of what a search of every account costs, so its result is stored.

ALTER TABLE "User" ADD COLUMN "searchText" TEXT NOT NULL DEFAULT '';
ALTER TABLE "Organization" ADD COLUMN "searchText" TEXT NOT NULL DEFAULT '';
UPDATE "User" SET "searchText" = app.fold_person(name, email);
UPDATE "Organization" SET "searchText" = app.fold(name) || E'\n' || slug;

CREATE FUNCTION app.fold_user() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW."searchText" := app.fold_person(NEW.name, NEW.email);
  RETURN NEW;
END $$;
CREATE TRIGGER keep_search_text BEFORE INSERT OR UPDATE OF name, email ON "User"
  FOR EACH ROW EXECUTE FUNCTION app.fold_user();

CREATE FUNCTION app.fold_organization() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW."searchText" := app.fold(NEW.name) || E'\n' || NEW.slug;
  RETURN NEW;
END $$;
CREATE TRIGGER keep_search_text BEFORE INSERT OR UPDATE OF name, slug ON "Organization"
  FOR EACH ROW EXECUTE FUNCTION app.fold_organization();

CREATE OR REPLACE FUNCTION app.searchable_users()
RETURNS TABLE (id text, "createdAt" timestamp, folded text) LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT id, "createdAt", "searchText" FROM "User";
END;

CREATE OR REPLACE FUNCTION app.searchable_organizations()
RETURNS TABLE (id text, "createdAt" timestamp, folded text) LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT id, "createdAt", "searchText" FROM "Organization" WHERE "deletedAt" IS NULL;
END;

CREATE INDEX "User_createdAt_id_idx" ON "User"("createdAt", "id");
CREATE INDEX "User_onboardedAt_idx" ON "User"("onboardedAt");
CREATE INDEX "Organization_createdAt_id_idx" ON "Organization"("createdAt", "id");

DO $$ BEGIN
  -- Billing may have been removed.
  IF to_regclass('"BillingAccount"') IS NULL THEN RETURN; END IF;

  ALTER TYPE "CreditKind" ADD VALUE 'gift';
  ALTER TABLE "BillingAccount" ADD COLUMN "monthlyCents" DOUBLE PRECISION, ADD COLUMN "currency" TEXT;

  CREATE TABLE "ComplimentaryPlan" (
    "organizationId" TEXT NOT NULL,
    "plan" TEXT NOT NULL,
    "endsAt" TIMESTAMP(3),

    CONSTRAINT "ComplimentaryPlan_pkey" PRIMARY KEY ("organizationId")
  );
  ALTER TABLE "ComplimentaryPlan" ADD CONSTRAINT "ComplimentaryPlan_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;
  CALL app.scope_to_organization('"ComplimentaryPlan"');
  GRANT SELECT ON "ComplimentaryPlan" TO app_tenant;
  CREATE POLICY reading ON "ComplimentaryPlan" FOR SELECT TO app_tenant USING ((SELECT app.can('billing:read')));
END $$;
