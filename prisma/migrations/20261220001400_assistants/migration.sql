ALTER TABLE "AuditEvent" ADD COLUMN "assistantId" TEXT, ADD COLUMN "assistantName" TEXT;

-- Mirrors `outranks` in packages/config/src/roles.ts: a delegate that may not hand the organization
-- over neither makes nor touches an owner.
CREATE FUNCTION app.may_touch_owners() RETURNS boolean LANGUAGE sql STABLE
RETURN NOT coalesce(app.rules() -> 'withheld' ? 'organization:transfer', false);

CREATE POLICY delegate_updating ON "Member" AS RESTRICTIVE FOR UPDATE TO app_tenant
  USING (role <> 'owner' OR (SELECT app.may_touch_owners()));
CREATE POLICY delegate_removing ON "Member" AS RESTRICTIVE FOR DELETE TO app_tenant USING (
  (role <> 'owner' OR (SELECT app.may_touch_owners()))
    AND ("userId" <> app.user_id() OR (SELECT NOT app.rules() ? 'withheld'))
);

CREATE FUNCTION app.may_give_roles_to(member_user_id text) RETURNS boolean LANGUAGE sql STABLE
RETURN app.may_touch_owners() OR app.role_of(member_user_id) IS DISTINCT FROM 'owner';

-- Mirrors `givesBeyondDelegate` in packages/config/src/roles.ts.
CREATE FUNCTION app.gives_beyond_delegate(permissions text[]) RETURNS boolean LANGUAGE sql STABLE
RETURN coalesce(((app.rules() -> 'withheld') || (app.rules() -> 'peoplePermissions')) ?| permissions, false);

CREATE FUNCTION app.may_give_custom_role(custom_role_id text) RETURNS boolean LANGUAGE sql STABLE
RETURN NOT EXISTS (SELECT FROM "CustomRole" WHERE id = custom_role_id AND app.gives_beyond_delegate(permissions));

CREATE POLICY delegate_granting ON "MemberCustomRole" AS RESTRICTIVE FOR INSERT TO app_tenant
  WITH CHECK (app.may_give_roles_to("userId") AND app.may_give_custom_role("customRoleId"));
CREATE POLICY delegate_taking_back ON "MemberCustomRole" AS RESTRICTIVE FOR DELETE TO app_tenant
  USING (app.may_give_roles_to("userId"));

CREATE POLICY delegate_adding ON "GroupMember" AS RESTRICTIVE FOR INSERT TO app_tenant WITH CHECK (
  (SELECT NOT app.rules() ? 'withheld') OR app.group_permissions("groupId") = '{}'
    OR app.may_give_roles_to("userId") AND NOT app.gives_beyond_delegate(app.group_permissions("groupId"))
);
CREATE POLICY delegate_removing ON "GroupMember" AS RESTRICTIVE FOR DELETE TO app_tenant USING (
  (SELECT app.may_touch_owners()) OR app.may_give_roles_to("userId") OR app.group_permissions("groupId") = '{}'
);

CREATE FUNCTION app.may_give_roles_to_group(group_id text) RETURNS boolean LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT app.may_touch_owners() OR NOT EXISTS (
    SELECT FROM "GroupMember" g JOIN "Member" m USING ("organizationId", "userId")
    WHERE g."groupId" = group_id AND m.role = 'owner'
  );
END;

CREATE POLICY delegate_granting ON "GroupRole" AS RESTRICTIVE FOR INSERT TO app_tenant
  WITH CHECK (app.may_give_roles_to_group("groupId") AND app.may_give_custom_role("customRoleId"));
CREATE POLICY delegate_taking_back ON "GroupRole" AS RESTRICTIVE FOR DELETE TO app_tenant
  USING (app.may_give_roles_to_group("groupId"));
CREATE POLICY delegate_deleting ON "Group" AS RESTRICTIVE FOR DELETE TO app_tenant
  USING (app.may_give_roles_to_group(id) OR app.group_permissions(id) = '{}');

-- Mirrors `isBeyondDelegate` in packages/config/src/roles.ts.
CREATE FUNCTION app.is_beyond_delegate(role_name text) RETURNS boolean LANGUAGE sql STABLE
RETURN CASE WHEN app.rules() ? 'withheld'
  THEN app.rank(role_name, '{}') > app.rank(app.rules() ->> 'defaultRole', '{}') ELSE false END;

CREATE POLICY delegate_inviting ON "Invitation" AS RESTRICTIVE FOR INSERT TO app_tenant WITH CHECK (
  (SELECT NOT app.rules() ? 'withheld') OR NOT readmits AND NOT app.is_beyond_delegate(role) AND NOT EXISTS (
    SELECT FROM unnest("groupIds") AS group_id WHERE app.gives_beyond_delegate(app.group_permissions(group_id))
  )
);

CREATE POLICY delegate_making ON "JoinLink" AS RESTRICTIVE FOR INSERT TO app_tenant
  WITH CHECK (NOT app.rules() ? 'withheld');

CREATE TRIGGER guard_delegate BEFORE UPDATE OF role, status ON "Member" FOR EACH ROW WHEN (
  current_user = 'app_tenant' AND (
    NEW.role <> OLD.role AND app.is_beyond_delegate(NEW.role)
      OR NEW.status = 'active' AND OLD.status <> 'active' AND app.rules() ? 'withheld'
  )
) EXECUTE FUNCTION app.refuse('a delegate neither reinstates, nor gives a role above the default one');

CREATE OR REPLACE FUNCTION app.invites_as_member() RETURNS boolean LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT "membersMayInvite" AND NOT coalesce(app.rules() -> 'withheld' ? 'invitation:create', false)
    AND app.rank(app.role_of(app.user_id()), '{}') >= app.rank(app.rules() ->> 'defaultRole', '{}')
  FROM "Organization" WHERE id = app.organization_id();
END;
