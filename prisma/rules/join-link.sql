-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run `npm run db:rules`.

-- JoinLink ========================================================================================

ALTER TABLE "JoinLink" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, INSERT, UPDATE ("revokedAt") ON "JoinLink" TO app_tenant;

CREATE POLICY tenant ON "JoinLink" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY creating ON "JoinLink" FOR INSERT TO app_tenant WITH CHECK (
  (SELECT app.can('invitation:create')) AND role IN (SELECT app.grantable_roles()) AND "makerId" = app.user_id()
);

CREATE POLICY delegate_making ON "JoinLink" AS RESTRICTIVE FOR INSERT TO app_tenant
  WITH CHECK (NOT app.rules() ? 'withheld');

CREATE POLICY reading ON "JoinLink" FOR SELECT TO app_tenant
  USING ((SELECT app.can('invitation:create') OR app.can('invitation:revoke')));

CREATE POLICY revoking ON "JoinLink" FOR UPDATE TO app_tenant
  USING ((SELECT app.can('invitation:revoke')) AND app.outranks(role)) WITH CHECK ("revokedAt" IS NOT NULL);

ALTER TABLE "JoinLink" ADD CONSTRAINT owner_is_not_invitable CHECK (role <> 'owner');
ALTER TABLE "JoinLink" ADD CONSTRAINT uses_within_limit CHECK (uses <= "maxUses");

COMMENT ON INDEX "JoinLink_tokenHash_key" IS 'checked elsewhere: it is random';
