-- CreateEnum
CREATE TYPE "SsoProtocol" AS ENUM ('oidc', 'saml');

-- AlterTable
ALTER TABLE "Organization" ADD COLUMN     "lockedByPlatform" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "requiresSso" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "requiresTwoFactor" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Session" ADD COLUMN     "impersonatedBy" TEXT,
ADD COLUMN     "ssoOrganizationId" TEXT;

-- AlterTable
ALTER TABLE "User" ADD COLUMN     "banExpires" TIMESTAMP(3),
ADD COLUMN     "banReason" TEXT,
ADD COLUMN     "banned" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "role" TEXT NOT NULL DEFAULT 'user',
ADD COLUMN     "twoFactorEnabled" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "TwoFactor" (
    "id" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "backupCodes" TEXT NOT NULL,
    "verified" BOOLEAN NOT NULL DEFAULT true,
    "failedVerificationCount" INTEGER NOT NULL DEFAULT 0,
    "lockedUntil" TIMESTAMP(3),

    CONSTRAINT "TwoFactor_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Passkey" (
    "id" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "name" TEXT,
    "credentialID" TEXT NOT NULL,
    "publicKey" TEXT NOT NULL,
    "counter" INTEGER NOT NULL,
    "deviceType" TEXT NOT NULL,
    "backedUp" BOOLEAN NOT NULL,
    "transports" TEXT,
    "aaguid" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Passkey_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "JoinRequest" (
    "organizationId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "JoinRequest_pkey" PRIMARY KEY ("organizationId","userId")
);

-- CreateTable
CREATE TABLE "SsoConnection" (
    "organizationId" TEXT NOT NULL DEFAULT app.organization_id(),
    "protocol" "SsoProtocol" NOT NULL,
    "settings" JSONB NOT NULL,
    "secret" TEXT,
    "testedAt" TIMESTAMP(3),
    "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "SsoConnection_pkey" PRIMARY KEY ("organizationId","protocol")
);

-- CreateTable
CREATE TABLE "SsoDomain" (
    "id" TEXT NOT NULL,
    "organizationId" TEXT NOT NULL DEFAULT app.organization_id(),
    "domain" TEXT NOT NULL,
    "proof" TEXT NOT NULL,
    "verifiedAt" TIMESTAMP(3),
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "SsoDomain_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "TwoFactor_userId_idx" ON "TwoFactor"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "Passkey_credentialID_key" ON "Passkey"("credentialID");

-- CreateIndex
CREATE INDEX "Passkey_userId_idx" ON "Passkey"("userId");

-- CreateIndex
CREATE INDEX "JoinRequest_userId_idx" ON "JoinRequest"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "SsoDomain_organizationId_domain_key" ON "SsoDomain"("organizationId", "domain");

-- AddForeignKey
ALTER TABLE "TwoFactor" ADD CONSTRAINT "TwoFactor_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Passkey" ADD CONSTRAINT "Passkey_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "JoinRequest" ADD CONSTRAINT "JoinRequest_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "JoinRequest" ADD CONSTRAINT "JoinRequest_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SsoConnection" ADD CONSTRAINT "SsoConnection_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SsoDomain" ADD CONSTRAINT "SsoDomain_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "TwoFactor" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "Passkey" ENABLE ROW LEVEL SECURITY;

-- What an organization asks of a session.

GRANT UPDATE ("requiresTwoFactor", "requiresSso") ON "Organization" TO app_tenant;
CREATE TRIGGER guard_sign_in_rules BEFORE UPDATE OF "requiresTwoFactor", "requiresSso" ON "Organization"
  FOR EACH ROW EXECUTE FUNCTION app.require_permission('sso:manage');
ALTER TABLE "Organization" ADD CONSTRAINT locked_means_inactive CHECK (NOT "lockedByPlatform" OR status = 'inactive');

DROP FUNCTION app.find_membership, app.enter_tenant;

CREATE FUNCTION app.find_membership(organization_id text, user_id text, or_deleted boolean)
RETURNS TABLE (role text, organization_status text, requires_two_factor boolean, requires_sso boolean)
LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT caller.role, o.status::text, o."requiresTwoFactor", o."requiresSso"
  FROM "Organization" o, (
    SELECT m.role FROM "Member" m
    WHERE m."organizationId" = organization_id AND m."userId" = user_id AND m.status = 'active'
    UNION ALL
    SELECT 'apiKey' FROM app.live_key_permissions(organization_id, user_id)
  ) caller
  WHERE o.id = organization_id AND (o."deletedAt" IS NULL OR (or_deleted AND caller.role = 'owner'));
END;

-- Starts a tenant transaction in one round trip. For anyone but an active member or a live key it
-- returns no row and sets no organization, so every policy then matches nothing.
CREATE FUNCTION app.enter_tenant(
  organization_id text, user_id text, rules text, with_lock boolean, or_deleted boolean
) RETURNS TABLE (
  role text, "organizationStatus" text, "requiresTwoFactor" boolean, "requiresSso" boolean,
  "customPermissions" text[]
) LANGUAGE plpgsql AS $$
BEGIN
  -- Outsiders must not be able to hold the lock, and the role that counts is the one read under it.
  IF with_lock THEN
    IF EXISTS (SELECT FROM app.find_membership(organization_id, user_id, or_deleted)) THEN
      PERFORM app.lock_organization(organization_id);
    ELSE
      organization_id := NULL;
    END IF;
  END IF;

  SELECT m.* INTO role, "organizationStatus", "requiresTwoFactor", "requiresSso"
  FROM app.find_membership(organization_id, user_id, or_deleted) m;

  IF FOUND THEN
    PERFORM set_config('app.organization_id', organization_id, true),
            set_config('app.user_id', user_id, true),
            set_config('app.rules', rules, true);
    "customPermissions" := app.custom_permissions(user_id);
    RETURN NEXT;
  END IF;
  PERFORM set_config('role', 'app_tenant', true);
END $$;

-- Single sign-on

CREATE UNIQUE INDEX one_proof_per_domain ON "SsoDomain" (domain) WHERE "verifiedAt" IS NOT NULL;

CALL app.scope_to_organization('"SsoConnection"');
CALL app.scope_to_organization('"SsoDomain"');
GRANT SELECT, INSERT, UPDATE, DELETE ON "SsoConnection", "SsoDomain" TO app_tenant;
CREATE POLICY reading ON "SsoConnection" FOR SELECT TO app_tenant USING ((SELECT app.can('sso:read')));
CREATE POLICY managing ON "SsoConnection" TO app_tenant USING ((SELECT app.can('sso:manage')));
CREATE POLICY reading ON "SsoDomain" FOR SELECT TO app_tenant USING ((SELECT app.can('sso:read')));
CREATE POLICY managing ON "SsoDomain" TO app_tenant USING ((SELECT app.can('sso:manage')));

-- The approval queue of the `single` tenancy mode

CALL app.scope_to_organization('"JoinRequest"');
GRANT SELECT, DELETE ON "JoinRequest" TO app_tenant;
CREATE POLICY answering ON "JoinRequest" TO app_tenant USING ((SELECT app.can('invitation:create')));

-- The tenant cannot insert members. This lets it admit someone who has asked, and nobody else.
CREATE FUNCTION app.approve_join_request(requester_id text, role_name text) RETURNS void
LANGUAGE sql SECURITY DEFINER
BEGIN ATOMIC
  WITH approved AS (
    DELETE FROM "JoinRequest"
    WHERE "organizationId" = app.organization_id() AND "userId" = requester_id
      AND app.can('invitation:create') AND app.outranks(role_name) AND role_name <> 'owner'
    RETURNING "organizationId", "userId", email
  ), superseded AS (
    UPDATE "Invitation" i SET status = 'revoked' FROM approved a
    WHERE i."organizationId" = a."organizationId" AND i.email = a.email AND i.status = 'pending'
  )
  INSERT INTO "Member" (id, "organizationId", "userId", role, "invitedById", "createdAt")
  SELECT gen_random_uuid(), "organizationId", "userId", role_name, app.user_id(), app.now() FROM approved;
END;
