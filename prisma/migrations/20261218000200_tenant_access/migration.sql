-- Who the tenant transaction is, and what it may do.
--
-- Functions that touch tables have BEGIN ATOMIC bodies. Postgres binds those to the table itself
-- rather than to its name, so they survive a model being mapped to another table name.

DO $$
BEGIN
  BEGIN
    CREATE ROLE app_tenant NOLOGIN;
  EXCEPTION WHEN duplicate_object OR unique_violation OR insufficient_privilege THEN
    NULL; -- Roles belong to the server, so another database or an administrator may have made it.
  END;
  BEGIN
    GRANT app_tenant TO CURRENT_USER;
  EXCEPTION
    WHEN unique_violation THEN NULL;
    WHEN insufficient_privilege OR undefined_object THEN
      IF NOT coalesce(pg_has_role(to_regrole('app_tenant')::oid, 'MEMBER'), false) THEN
        RAISE 'The database user needs CREATEROLE, or an administrator must run: CREATE ROLE app_tenant NOLOGIN; GRANT app_tenant TO %', quote_ident(current_user);
      END IF;
  END;
END $$;

CREATE SCHEMA IF NOT EXISTS app;
GRANT USAGE ON SCHEMA app, public TO app_tenant;

CREATE OR REPLACE FUNCTION app.now() RETURNS timestamp LANGUAGE sql STABLE
RETURN statement_timestamp() AT TIME ZONE 'UTC';

-- A setting reads as '' once the transaction that set it has ended.
CREATE OR REPLACE FUNCTION app.organization_id() RETURNS text LANGUAGE sql STABLE PARALLEL SAFE
RETURN nullif(current_setting('app.organization_id', true), '');

CREATE OR REPLACE FUNCTION app.user_id() RETURNS text LANGUAGE sql STABLE PARALLEL SAFE
RETURN nullif(current_setting('app.user_id', true), '');

-- The roles of roster.config.ts, handed to each transaction so that there is no copy to go stale.
CREATE OR REPLACE FUNCTION app.rules() RETURNS jsonb LANGUAGE sql STABLE
RETURN nullif(current_setting('app.rules', true), '')::jsonb;

CREATE OR REPLACE FUNCTION app.role_permissions(role_name text) RETURNS text[] LANGUAGE sql STABLE
RETURN ARRAY(SELECT jsonb_array_elements_text(app.rules() -> 'roles' -> role_name -> 'permissions'));

CREATE FUNCTION app.custom_permissions(member_user_id text) RETURNS text[]
LANGUAGE sql STABLE SECURITY DEFINER
BEGIN ATOMIC
  SELECT ARRAY(
    SELECT DISTINCT unnest(r.permissions)
    FROM "MemberCustomRole" held JOIN "CustomRole" r ON r.id = held."customRoleId"
    WHERE held."organizationId" = app.organization_id() AND held."userId" = member_user_id
  );
END;

-- Null unless the person is an active member.
CREATE FUNCTION app.role_of(member_user_id text) RETURNS text LANGUAGE sql STABLE SECURITY DEFINER
BEGIN ATOMIC
  SELECT role FROM "Member"
  WHERE "organizationId" = app.organization_id() AND "userId" = member_user_id AND status = 'active';
END;

CREATE FUNCTION app.permissions() RETURNS text[] LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT coalesce((
    SELECT app.role_permissions(role) || app.custom_permissions(app.user_id())
    FROM app.role_of(app.user_id()) AS role WHERE role IS NOT NULL
  ), '{}');
END;

CREATE FUNCTION app.can(permission text) RETURNS boolean LANGUAGE sql STABLE
RETURN permission = ANY (app.permissions());

-- Mirrors `rankOf` in packages/config/src/roles.ts.
CREATE OR REPLACE FUNCTION app.rank(role_name text, custom_permissions text[]) RETURNS numeric
LANGUAGE sql STABLE
RETURN coalesce(
  (app.rules() -> 'roles' -> role_name ->> 'rank')::numeric + CASE WHEN EXISTS (
    SELECT FROM unnest(custom_permissions) AS permission
    WHERE app.rules() -> 'peoplePermissions' ? permission
      AND permission <> ALL (app.role_permissions(role_name))
  ) THEN 0.5 ELSE 0 END,
  0
);

CREATE FUNCTION app.outranks(role_name text, custom_permissions text[] DEFAULT '{}') RETURNS boolean
LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT coalesce(
    own_role = 'owner'
      OR app.rank(own_role, app.custom_permissions(app.user_id())) > app.rank(role_name, custom_permissions),
    false
  )
  FROM app.role_of(app.user_id()) AS own_role;
END;

CREATE FUNCTION app.lock_organization(organization_id text) RETURNS void LANGUAGE sql
BEGIN ATOMIC
  SELECT FROM "Organization" WHERE id = organization_id FOR NO KEY UPDATE;
END;

CREATE FUNCTION app.find_membership(organization_id text, user_id text, or_deleted boolean)
RETURNS TABLE (role text, organization_status text) LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT m.role, o.status::text
  FROM "Member" m JOIN "Organization" o ON o.id = m."organizationId"
  WHERE m."organizationId" = organization_id AND m."userId" = user_id AND m.status = 'active'
    AND (o."deletedAt" IS NULL OR (or_deleted AND m.role = 'owner'));
END;

-- Starts a tenant transaction in one round trip. For anyone but an active member it returns no
-- row and sets no organization, so every policy then matches nothing.
CREATE OR REPLACE FUNCTION app.enter_tenant(
  organization_id text, user_id text, rules text, with_lock boolean, or_deleted boolean
) RETURNS TABLE (role text, "organizationStatus" text, "customPermissions" text[])
LANGUAGE plpgsql AS $$
BEGIN
  -- Outsiders must not be able to hold the lock, and the role that counts is the one read under it.
  IF with_lock AND EXISTS (SELECT FROM app.find_membership(organization_id, user_id, or_deleted)) THEN
    PERFORM app.lock_organization(organization_id);
  ELSIF with_lock THEN
    organization_id := NULL;
  END IF;

  SELECT m.role, m.organization_status INTO role, "organizationStatus"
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

-- The tenant may add jobs, but not read the queue. The worker's own migrations make its schema.
CREATE OR REPLACE FUNCTION app.enqueue(
  task text, payloads json, run_at timestamptz, max_attempts integer, priority integer
) RETURNS void LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  PERFORM graphile_worker.add_jobs(ARRAY(
    SELECT (task, payload, NULL, run_at, max_attempts, NULL, priority, NULL)::graphile_worker.job_spec
    FROM json_array_elements(payloads) AS payload
  ));
END $$;
