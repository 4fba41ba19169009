-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run `npm run db:rules`.

-- Invitation ======================================================================================

ALTER TABLE "Invitation" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, INSERT, UPDATE (status) ON "Invitation" TO app_tenant;

CREATE POLICY tenant ON "Invitation" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

-- Inviting an address again closes its old invitation, so either permission will do.
CREATE POLICY closing ON "Invitation" FOR UPDATE TO app_tenant USING (
  (SELECT app.can('invitation:revoke') OR app.can('invitation:create')) AND status = 'pending'
    AND ("expiresAt" <= app.now() OR app.outranks(role))
) WITH CHECK (status IN ('revoked', 'expired'));

CREATE POLICY closing_as_member ON "Invitation" FOR UPDATE TO app_tenant USING (
  status = 'pending' AND ("inviterId" = app.user_id() OR "expiresAt" <= app.now()) AND app.invites_as_member()
) WITH CHECK (status IN ('revoked', 'expired'));

CREATE POLICY delegate_inviting ON "Invitation" AS RESTRICTIVE FOR INSERT TO app_tenant WITH CHECK (
  (SELECT NOT app.rules() ? 'withheld') OR NOT readmits AND NOT app.is_beyond_delegate(role) AND NOT EXISTS (
    SELECT FROM unnest("groupIds") AS group_id WHERE app.gives_beyond_delegate(app.group_permissions(group_id))
  )
);

CREATE POLICY inviting ON "Invitation" FOR INSERT TO app_tenant WITH CHECK (
  (SELECT app.can('invitation:create')) AND role IN (SELECT app.grantable_roles())
    AND "inviterId" = app.user_id() AND status = 'pending'
);

CREATE POLICY inviting_as_member ON "Invitation" FOR INSERT TO app_tenant WITH CHECK (
  "inviterId" = app.user_id() AND status = 'pending' AND role = app.rules() ->> 'defaultRole'
    AND "groupIds" = '{}' AND NOT readmits AND app.invites_as_member()
);

CREATE POLICY reading ON "Invitation" FOR SELECT TO app_tenant USING (true);

ALTER TABLE "Invitation" ADD CONSTRAINT invitation_email_is_normalized
  CHECK (email = lower(btrim(email)));

ALTER TABLE "Invitation" ADD CONSTRAINT owner_is_not_invitable CHECK (role <> 'owner');

CREATE UNIQUE INDEX one_pending_invitation ON "Invitation"
  USING btree ("organizationId", email)
  WHERE status = 'pending'::"InvitationStatus";

COMMENT ON CONSTRAINT "Invitation_inviterId_fkey" ON "Invitation" IS 'checked elsewhere: the policy holds it to the caller';
