-- AlterTable
ALTER TABLE "User" ADD COLUMN     "signUpTeam" TEXT;

-- CreateTable
CREATE TABLE "StoredFile" (
    "id" TEXT NOT NULL,
    "organizationId" TEXT NOT NULL DEFAULT app.organization_id(),
    "name" TEXT NOT NULL,
    "mediaType" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "isAttached" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "StoredFile_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "StoredFile_isAttached_createdAt_idx" ON "StoredFile"("isAttached", "createdAt");

-- CreateIndex
CREATE UNIQUE INDEX "StoredFile_organizationId_id_key" ON "StoredFile"("organizationId", "id");

-- AddForeignKey
ALTER TABLE "StoredFile" ADD CONSTRAINT "StoredFile_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Jobs and hooks act as the organization itself: as no member, with an owner's permissions, and
-- under the same policies as any tenant.

CREATE FUNCTION app.is_system() RETURNS boolean LANGUAGE sql STABLE PARALLEL SAFE
RETURN coalesce(current_setting('app.is_system', true) = 'on', false);

CREATE OR REPLACE FUNCTION app.permissions() RETURNS text[] LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT CASE WHEN app.is_system() THEN app.role_permissions('owner') ELSE coalesce((
    SELECT app.role_permissions(role) || app.custom_permissions(app.user_id())
    FROM app.role_of(app.user_id()) AS role WHERE role IS NOT NULL
  ), '{}') END;
END;

CREATE POLICY recording_as_system ON "AuditEvent" FOR INSERT TO app_tenant
  WITH CHECK ("actorId" IS NULL AND app.is_system());

-- Changes settings of the transaction, and returns what they were.
CREATE FUNCTION app.swap_settings(wanted jsonb) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
  earlier jsonb;
BEGIN
  SELECT jsonb_object_agg(name, coalesce(current_setting(name, true), '')) INTO earlier
  FROM jsonb_object_keys(wanted) AS name;
  PERFORM set_config(key, value, true) FROM jsonb_each_text(wanted);
  RETURN earlier;
END $$;

-- With `creatorRole`, an organization may start without an owner. Once it has one, it keeps one.

CREATE OR REPLACE FUNCTION app.require_owner() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
  organization_id text := coalesce(to_jsonb(OLD), to_jsonb(NEW)) ->> TG_ARGV[0];
BEGIN
  IF TG_OP = 'INSERT' AND organization_id = current_setting('app.founded_without_owner', true) THEN
    RETURN NULL;
  END IF;
  IF app.is_ownerless(organization_id) THEN
    RAISE check_violation USING MESSAGE = 'LAST_OWNER: an organization needs an active owner';
  END IF;
  RETURN NULL;
END $$;

-- A custom role may still name the permission of a feature that was removed. That gives nothing.

ALTER POLICY granting ON "MemberCustomRole" WITH CHECK (
  (SELECT app.can('member:update')) AND EXISTS (
    SELECT FROM "Member" m, "CustomRole" r
    WHERE m."userId" = "MemberCustomRole"."userId" AND r.id = "customRoleId"
      AND ARRAY(SELECT unnest(r.permissions) INTERSECT SELECT unnest(app.role_permissions('owner')))
        <@ (SELECT app.permissions())
      AND app.outranks(m.role, r.permissions || app.custom_permissions(m."userId"))
  )
);

-- Files. Only the policies that `app.hold_files` adds let a tenant see one.

CALL app.scope_to_organization('"StoredFile"');
GRANT SELECT, INSERT ON "StoredFile" TO app_tenant;
CREATE POLICY uploading ON "StoredFile" FOR INSERT TO app_tenant WITH CHECK (NOT "isAttached");

CREATE FUNCTION app.queue_file_deletion() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  -- Mirrors `keyOf` in packages/auth/src/files/stored-file.ts.
  PERFORM app.enqueue(
    'delete_file', json_agg(json_build_object('key', format('files/%s/%s', "organizationId", id))), NULL, 25, 20
  ) FROM old_rows HAVING count(*) > 0;
  RETURN NULL;
END $$;

CREATE TRIGGER erase AFTER DELETE ON "StoredFile" REFERENCING OLD TABLE AS old_rows
  FOR EACH STATEMENT EXECUTE FUNCTION app.queue_file_deletion();

CREATE FUNCTION app.replace_file(old_id text, new_id text) RETURNS boolean LANGUAGE sql
BEGIN ATOMIC
  DELETE FROM "StoredFile" WHERE id = old_id;
  WITH taken AS (UPDATE "StoredFile" SET "isAttached" = true WHERE id = new_id AND NOT "isAttached" RETURNING id)
  SELECT new_id IS NULL OR EXISTS (SELECT FROM taken);
END;

CREATE FUNCTION app.follow_file() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
  old_id text := to_jsonb(OLD) ->> TG_ARGV[0];
  new_id text := to_jsonb(NEW) ->> TG_ARGV[0];
BEGIN
  IF old_id IS NOT DISTINCT FROM new_id THEN RETURN NULL; END IF;
  IF NOT app.replace_file(old_id, new_id) THEN
    RAISE foreign_key_violation USING MESSAGE = 'a file belongs to one row, and this one is taken';
  END IF;
  RETURN NULL;
END $$;

-- For a column that refers to a file.
CREATE PROCEDURE app.hold_files(holder regclass, file_column text) LANGUAGE plpgsql AS $$
DECLARE
  label text := 'file_' || left(md5(holder::text || file_column), 12);
BEGIN
  EXECUTE format(
    'CREATE OR REPLACE TRIGGER %I AFTER INSERT OR DELETE OR UPDATE OF %I ON %s FOR EACH ROW EXECUTE FUNCTION app.follow_file(%L)',
    label, file_column, holder, file_column
  );
  EXECUTE format('DROP POLICY IF EXISTS %I ON "StoredFile"', label);
  EXECUTE format(
    'CREATE POLICY %I ON "StoredFile" FOR SELECT TO app_tenant USING (EXISTS (SELECT FROM %s holder WHERE holder.%I = "StoredFile".id))',
    label, holder, file_column
  );
END $$;

-- The isolation check passes what has such a comment. Some of these may have been removed.

COMMENT ON CONSTRAINT "Invitation_inviterId_fkey" ON "Invitation" IS 'checked elsewhere: the policy holds it to the caller';

DO $$
DECLARE
  exempt record;
BEGIN
  FOR exempt IN
    SELECT 'INDEX' AS kind, to_regclass(name)::text AS name, why FROM (VALUES
      ('"ApiKey_keyHash_key"', 'it is random'),
      ('"Invitation_tokenHash_key"', 'it is random'),
      ('one_proof_per_domain', 'a domain has one owner')
    ) AS listed (name, why)
    UNION ALL
    SELECT 'FUNCTION', to_regproc(name)::oid::regprocedure::text, why FROM (VALUES
      ('app.enqueue', 'it reads nothing'),
      ('app.queue_billing_sync', 'it reads nothing'),
      ('app.key_controls', 'it reads the caller''s own key'),
      ('app.read_allowances', 'allowances count across organizations'),
      ('app.spend_allowances', 'allowances count across organizations')
    ) AS listed (name, why)
  LOOP
    CONTINUE WHEN exempt.name IS NULL;
    EXECUTE format('COMMENT ON %s %s IS %L', exempt.kind, exempt.name, 'checked elsewhere: ' || exempt.why);
  END LOOP;
END $$;

DO $$ BEGIN
  -- Billing may have been removed.
  IF to_regclass('"CreditAccount"') IS NULL THEN RETURN; END IF;
  ALTER TABLE "CreditAccount" ADD COLUMN "enforcement" TEXT CHECK (enforcement IN ('off', 'warn', 'block'));
END $$;
