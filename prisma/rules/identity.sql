-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run `npm run db:rules`.

-- Account =========================================================================================

ALTER TABLE "Account" ENABLE ROW LEVEL SECURITY;

-- Passkey =========================================================================================

ALTER TABLE "Passkey" ENABLE ROW LEVEL SECURITY;

-- RateLimit =======================================================================================

ALTER TABLE "RateLimit" ENABLE ROW LEVEL SECURITY;

-- Session =========================================================================================

ALTER TABLE "Session" ENABLE ROW LEVEL SECURITY;

-- TwoFactor =======================================================================================

ALTER TABLE "TwoFactor" ENABLE ROW LEVEL SECURITY;

-- User ============================================================================================

ALTER TABLE "User" ENABLE ROW LEVEL SECURITY;

GRANT SELECT ON "User" TO app_tenant;

CREATE POLICY fellow_members ON "User" FOR SELECT TO app_tenant USING (
  EXISTS (SELECT FROM "Member" m WHERE m."organizationId" = app.organization_id() AND m."userId" = "User".id)
);

CREATE TRIGGER index_renamed AFTER UPDATE OF name, email ON "User"
  FOR EACH ROW WHEN ((OLD.name, OLD.email) <> (NEW.name, NEW.email))
  EXECUTE FUNCTION app.keep_member_search();

CREATE TRIGGER keep_search_text BEFORE INSERT OR UPDATE OF name, email ON "User"
  FOR EACH ROW EXECUTE FUNCTION app.fold_user();

ALTER TABLE "User" ADD CONSTRAINT user_email_is_normalized CHECK (email = lower(btrim(email)));

-- Verification ====================================================================================

ALTER TABLE "Verification" ENABLE ROW LEVEL SECURITY;
