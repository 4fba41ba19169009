-- CreateTable
CREATE TABLE "ApiKey" (
    "id" TEXT NOT NULL,
    "organizationId" TEXT NOT NULL DEFAULT app.organization_id(),
    "name" TEXT NOT NULL,
    "start" TEXT NOT NULL,
    "keyHash" TEXT NOT NULL,
    "permissions" TEXT[],
    "requestsPerMinute" INTEGER NOT NULL,
    "expiresAt" TIMESTAMP(3),
    "lastUsedAt" TIMESTAMP(3),
    "revokedAt" TIMESTAMP(3),
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ApiKey_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "ApiKey_keyHash_key" ON "ApiKey"("keyHash");

-- CreateIndex
CREATE INDEX "ApiKey_organizationId_createdAt_id_idx" ON "ApiKey"("organizationId", "createdAt", "id");

-- AddForeignKey
ALTER TABLE "ApiKey" ADD CONSTRAINT "ApiKey_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- A key enters the tenant transaction as a member does, under its own id. It has the role
-- 'apiKey', which grants nothing and outranks nobody, and its permissions come as a custom role's do.

ALTER TABLE "ApiKey" ADD CONSTRAINT keys_manage_nobody CHECK (
  array_to_string(permissions, ' ') !~ '\m(organization|member|invitation|role|apiKey|webhook):'
);

CREATE FUNCTION app.live_key_permissions(organization_id text, key_id text) RETURNS SETOF text[]
LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT permissions FROM "ApiKey"
  WHERE id = key_id AND "organizationId" = organization_id
    AND "revokedAt" IS NULL AND ("expiresAt" IS NULL OR "expiresAt" > app.now());
END;

CREATE OR REPLACE FUNCTION app.custom_permissions(member_user_id text) RETURNS text[]
LANGUAGE sql STABLE SECURITY DEFINER
BEGIN ATOMIC
  SELECT ARRAY(
    SELECT unnest(r.permissions)
    FROM "MemberCustomRole" held JOIN "CustomRole" r ON r.id = held."customRoleId"
    WHERE held."organizationId" = app.organization_id() AND held."userId" = member_user_id
    UNION
    SELECT unnest(permissions) FROM app.live_key_permissions(app.organization_id(), member_user_id) AS permissions
  );
END;

CREATE OR REPLACE FUNCTION app.role_of(member_user_id text) RETURNS text LANGUAGE sql STABLE SECURITY DEFINER
BEGIN ATOMIC
  SELECT role FROM "Member"
  WHERE "organizationId" = app.organization_id() AND "userId" = member_user_id AND status = 'active'
  UNION ALL
  SELECT 'apiKey' FROM app.live_key_permissions(app.organization_id(), member_user_id);
END;

CREATE OR REPLACE FUNCTION app.find_membership(organization_id text, user_id text, or_deleted boolean)
RETURNS TABLE (role text, organization_status text) LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT caller.role, o.status::text
  FROM "Organization" o, (
    SELECT m.role FROM "Member" m
    WHERE m."organizationId" = organization_id AND m."userId" = user_id AND m.status = 'active'
    UNION ALL
    SELECT 'apiKey' FROM app.live_key_permissions(organization_id, user_id)
  ) caller
  WHERE o.id = organization_id AND (o."deletedAt" IS NULL OR (or_deleted AND caller.role = 'owner'));
END;

CALL app.scope_to_organization('"ApiKey"');
GRANT SELECT, INSERT, UPDATE ("revokedAt") ON "ApiKey" TO app_tenant;
CREATE POLICY reading ON "ApiKey" FOR SELECT TO app_tenant USING ((SELECT app.can('apiKey:manage')));
CREATE POLICY creating ON "ApiKey" FOR INSERT TO app_tenant WITH CHECK (
  (SELECT app.can('apiKey:manage')) AND permissions <@ (SELECT app.permissions())
);
CREATE POLICY revoking ON "ApiKey" FOR UPDATE TO app_tenant
  USING ((SELECT app.can('apiKey:manage'))) WITH CHECK ("revokedAt" IS NOT NULL);

-- For features whose rows have an owner. `resource` is the first half of their permissions.
-- An API key stands for the organization, and so controls whatever it can see.
CREATE FUNCTION app.controls(resource text, owner_id text) RETURNS boolean LANGUAGE sql STABLE
RETURN app.can(resource || ':write') AND coalesce(
  owner_id = app.user_id() OR app.can(resource || ':manage') OR app.role_of(app.user_id()) = 'apiKey',
  false
);
