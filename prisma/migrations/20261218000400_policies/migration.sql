-- What app_tenant may read and write. It has no access to a table that is not granted here.
-- `(SELECT app.f())` makes Postgres call the function once per statement, not once per row.

-- These have no policy: only system access reaches them.
ALTER TABLE "Session" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "Account" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "Verification" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "RateLimit" ENABLE ROW LEVEL SECURITY;

ALTER TABLE "User" ENABLE ROW LEVEL SECURITY;
GRANT SELECT ON "User" TO app_tenant;
CREATE POLICY fellow_members ON "User" FOR SELECT TO app_tenant USING (
  EXISTS (SELECT FROM "Member" m WHERE m."organizationId" = app.organization_id() AND m."userId" = "User".id)
);

-- Organizations

ALTER TABLE "Organization" ENABLE ROW LEVEL SECURITY;
GRANT SELECT, UPDATE (
  name, slug, description, logo, metadata, "billingEmail", "timeZone", currency, "fiscalYearStart",
  status, "updatedAt", "deletedAt"
) ON "Organization" TO app_tenant;
CREATE POLICY tenant ON "Organization" AS RESTRICTIVE TO app_tenant USING (id = app.organization_id());
CREATE POLICY reading ON "Organization" FOR SELECT TO app_tenant USING (true);
CREATE POLICY updating ON "Organization" FOR UPDATE TO app_tenant USING ((SELECT app.can('organization:update')));

-- A policy cannot tell which columns change.
CREATE OR REPLACE FUNCTION app.require_permission() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF current_user = 'app_tenant' AND NOT app.can(TG_ARGV[0]) THEN
    RAISE insufficient_privilege USING MESSAGE = format('this change needs %s', TG_ARGV[0]);
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER guard_rename BEFORE UPDATE OF name, slug ON "Organization"
  FOR EACH ROW WHEN ((OLD.name, OLD.slug) <> (NEW.name, NEW.slug))
  EXECUTE FUNCTION app.require_permission('organization:rename');
CREATE TRIGGER guard_delete BEFORE UPDATE OF "deletedAt" ON "Organization"
  FOR EACH ROW EXECUTE FUNCTION app.require_permission('organization:delete');

-- Each table below has one restrictive policy for the organization, which no later policy can
-- widen, and a permissive one for each command that is allowed.
CREATE OR REPLACE PROCEDURE app.scope_to_organization(scoped regclass) LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('ALTER TABLE %s ENABLE ROW LEVEL SECURITY', scoped);
  EXECUTE format(
    'CREATE POLICY tenant ON %s AS RESTRICTIVE TO app_tenant USING ("organizationId" = app.organization_id())',
    scoped
  );
END $$;

CALL app.scope_to_organization('"OrganizationSlug"');

CALL app.scope_to_organization('"MembershipDay"');
GRANT SELECT ON "MembershipDay" TO app_tenant;
CREATE POLICY reading ON "MembershipDay" FOR SELECT TO app_tenant USING (true);

-- Members. Joining is system access, so there is no INSERT.

CALL app.scope_to_organization('"Member"');
GRANT SELECT, UPDATE (role, status), DELETE ON "Member" TO app_tenant;
CREATE POLICY reading ON "Member" FOR SELECT TO app_tenant USING (true);
CREATE POLICY updating ON "Member" FOR UPDATE TO app_tenant USING (
  (SELECT app.can('member:update')) AND app.outranks(role, app.custom_permissions("userId"))
);
CREATE POLICY removing ON "Member" FOR DELETE TO app_tenant USING (
  (SELECT app.can('member:remove')) AND app.outranks(role, app.custom_permissions("userId"))
);
CREATE POLICY leaving ON "Member" FOR DELETE TO app_tenant USING ("userId" = app.user_id());

CALL app.scope_to_organization('"CustomRole"');
GRANT SELECT, INSERT, UPDATE (name, permissions), DELETE ON "CustomRole" TO app_tenant;
CREATE POLICY reading ON "CustomRole" FOR SELECT TO app_tenant USING (true);
CREATE POLICY defining ON "CustomRole" TO app_tenant USING ((SELECT app.can('role:define')));

CALL app.scope_to_organization('"MemberCustomRole"');
GRANT SELECT, INSERT, DELETE ON "MemberCustomRole" TO app_tenant;
CREATE POLICY reading ON "MemberCustomRole" FOR SELECT TO app_tenant USING (true);
CREATE POLICY granting ON "MemberCustomRole" FOR INSERT TO app_tenant WITH CHECK (
  (SELECT app.can('member:update')) AND EXISTS (
    SELECT FROM "Member" m, "CustomRole" r
    WHERE m."userId" = "MemberCustomRole"."userId" AND r.id = "customRoleId"
      AND r.permissions <@ (SELECT app.permissions())
      AND app.outranks(m.role, r.permissions || app.custom_permissions(m."userId"))
  )
);
CREATE POLICY taking_back ON "MemberCustomRole" FOR DELETE TO app_tenant USING (
  (SELECT app.can('member:update')) AND EXISTS (
    SELECT FROM "Member" m
    WHERE m."userId" = "MemberCustomRole"."userId"
      AND app.outranks(m.role, app.custom_permissions(m."userId"))
  )
);

-- Invitations. Accepting and declining are system access.

CREATE FUNCTION app.grantable_roles() RETURNS SETOF text LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT role FROM jsonb_object_keys(app.rules() -> 'roles') AS role WHERE app.outranks(role);
END;

CALL app.scope_to_organization('"Invitation"');
GRANT SELECT, INSERT, UPDATE (status) ON "Invitation" TO app_tenant;
CREATE POLICY reading ON "Invitation" FOR SELECT TO app_tenant USING (true);
CREATE POLICY inviting ON "Invitation" FOR INSERT TO app_tenant WITH CHECK (
  (SELECT app.can('invitation:create')) AND role IN (SELECT app.grantable_roles())
    AND "inviterId" = app.user_id() AND status = 'pending'
);
-- Inviting an address again closes its old invitation, so either permission will do.
CREATE POLICY closing ON "Invitation" FOR UPDATE TO app_tenant USING (
  (SELECT app.can('invitation:revoke') OR app.can('invitation:create')) AND status = 'pending'
    AND ("expiresAt" <= app.now() OR app.outranks(role))
) WITH CHECK (status IN ('revoked', 'expired'));

-- Someone who has just left has no permissions, yet their invitations must go with them. This does
-- nothing for an inviter who is still an active member.
CREATE FUNCTION app.revoke_invitations_of(inviter_id text)
RETURNS TABLE (id text, email text, role text) LANGUAGE sql SECURITY DEFINER
BEGIN ATOMIC
  UPDATE "Invitation" i SET status = 'revoked'
  WHERE i."organizationId" = app.organization_id() AND i."inviterId" = inviter_id
    AND i.status = 'pending' AND i."expiresAt" > app.now() AND app.role_of(inviter_id) IS NULL
  RETURNING i.id, i.email, i.role;
END;

-- The two throttles on sending count across organizations, so that founding more gains nothing.
CREATE FUNCTION app.invitations_sent_since(since timestamp) RETURNS TABLE (sent integer, earliest timestamp)
LANGUAGE sql STABLE SECURITY DEFINER
BEGIN ATOMIC
  SELECT count(*)::integer, min("createdAt") FROM "Invitation"
  WHERE "inviterId" = app.user_id() AND "createdAt" > since;
END;

CREATE FUNCTION app.invitations_received_since(since timestamp, addresses text[])
RETURNS TABLE (email text, sent integer, earliest timestamp) LANGUAGE sql STABLE SECURITY DEFINER
BEGIN ATOMIC
  SELECT i.email, count(*)::integer, min(i."createdAt") FROM "Invitation" i
  WHERE i.email = ANY (addresses) AND i."createdAt" > since
    AND (i."organizationId" = app.organization_id() OR i."inviterId" = app.user_id())
  GROUP BY i.email;
END;

-- The audit log can be added to, in one's own name, and never changed.

CALL app.scope_to_organization('"AuditEvent"');
GRANT SELECT, INSERT ON "AuditEvent" TO app_tenant;
CREATE POLICY reading ON "AuditEvent" FOR SELECT TO app_tenant USING ((SELECT app.can('audit:read')));
CREATE POLICY recording ON "AuditEvent" FOR INSERT TO app_tenant WITH CHECK ("actorId" = app.user_id());
