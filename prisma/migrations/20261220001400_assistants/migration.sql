ALTER TABLE "AuditEvent" ADD COLUMN "assistantId" TEXT, ADD COLUMN "assistantName" TEXT;

-- Mirrors `outranks` in packages/config/src/roles.ts: a delegate that may not hand the organization
-- over neither makes nor touches an owner.
CREATE FUNCTION app.may_touch_owners() RETURNS boolean LANGUAGE sql STABLE
RETURN NOT coalesce(app.rules() -> 'withheld' ? 'organization:transfer', false);

CREATE POLICY delegate_updating ON "Member" AS RESTRICTIVE FOR UPDATE TO app_tenant
  USING (role <> 'owner' OR (SELECT app.may_touch_owners()));
CREATE POLICY delegate_removing ON "Member" AS RESTRICTIVE FOR DELETE TO app_tenant
  USING (role <> 'owner' OR (SELECT app.may_touch_owners()));
