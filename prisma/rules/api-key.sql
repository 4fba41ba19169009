-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run `npm run db:rules`.

-- ApiKey ==========================================================================================

ALTER TABLE "ApiKey" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, INSERT, UPDATE ("revokedAt") ON "ApiKey" TO app_tenant;

CREATE POLICY tenant ON "ApiKey" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY creating ON "ApiKey" FOR INSERT TO app_tenant WITH CHECK (
  (SELECT app.can('apiKey:manage')) AND permissions <@ (SELECT app.permissions())
);

CREATE POLICY reading ON "ApiKey" FOR SELECT TO app_tenant USING ((SELECT app.can('apiKey:manage')));

CREATE POLICY revoking ON "ApiKey" FOR UPDATE TO app_tenant
  USING ((SELECT app.can('apiKey:manage'))) WITH CHECK ("revokedAt" IS NOT NULL);

CREATE POLICY within_reach ON "ApiKey" AS RESTRICTIVE FOR INSERT TO app_tenant WITH CHECK (
  "makerId" = app.user_id() AND ("ownRowsOnly" OR NOT EXISTS (
    SELECT FROM unnest(permissions) AS permission, replace(permission, ':write', ':manage') AS managing
    WHERE managing = ANY (app.role_permissions('owner')) AND NOT app.can(managing)
  ))
);

ALTER TABLE "ApiKey" ADD CONSTRAINT keys_manage_nobody
  CHECK (
    array_to_string(permissions, ' ') !~ '\m(organization|member|invitation|role|apiKey|webhook):'
  );

COMMENT ON INDEX "ApiKey_keyHash_key" IS 'checked elsewhere: it is random';
