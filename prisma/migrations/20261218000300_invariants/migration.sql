-- Rules that hold for every connection, system access included.

ALTER TABLE "User" ADD CONSTRAINT user_email_is_normalized CHECK (email = lower(btrim(email)));
ALTER TABLE "Invitation" ADD CONSTRAINT invitation_email_is_normalized CHECK (email = lower(btrim(email)));
ALTER TABLE "Invitation" ADD CONSTRAINT owner_is_not_invitable CHECK (role <> 'owner');
CREATE UNIQUE INDEX one_pending_invitation ON "Invitation" ("organizationId", email) WHERE status = 'pending';

-- A live organization has an active owner.

CREATE FUNCTION app.is_ownerless(organization_id text) RETURNS boolean LANGUAGE sql
BEGIN ATOMIC
  -- A write, not only a lock: at stricter isolation levels the later commit then fails instead of
  -- counting owners from an old snapshot.
  UPDATE "Organization" SET "activeMemberCount" = "activeMemberCount" WHERE id = organization_id;
  SELECT EXISTS (SELECT FROM "Organization" WHERE id = organization_id AND "deletedAt" IS NULL)
    AND NOT EXISTS (
      SELECT FROM "Member"
      WHERE "organizationId" = organization_id AND role = 'owner' AND status = 'active'
    );
END;

CREATE OR REPLACE FUNCTION app.require_owner() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  IF app.is_ownerless(coalesce(to_jsonb(OLD), to_jsonb(NEW)) ->> TG_ARGV[0]) THEN
    RAISE check_violation USING MESSAGE = 'LAST_OWNER: an organization needs an active owner';
  END IF;
  RETURN NULL;
END $$;

CREATE CONSTRAINT TRIGGER keep_an_owner AFTER UPDATE OR DELETE ON "Member"
  DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN (OLD.role = 'owner' AND OLD.status = 'active')
  EXECUTE FUNCTION app.require_owner('organizationId');

CREATE CONSTRAINT TRIGGER start_with_an_owner AFTER INSERT OR UPDATE OF "deletedAt" ON "Organization"
  DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN (NEW."deletedAt" IS NULL)
  EXECUTE FUNCTION app.require_owner('id');

-- The creator stays, until their account is deleted.

CREATE OR REPLACE FUNCTION app.refuse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE insufficient_privilege USING MESSAGE = TG_ARGV[0];
END $$;

CREATE TRIGGER keep_creator BEFORE UPDATE OF "creatorId" ON "Organization"
  FOR EACH ROW WHEN (NEW."creatorId" IS NOT NULL AND NEW."creatorId" IS DISTINCT FROM OLD."creatorId")
  EXECUTE FUNCTION app.refuse('the creator of an organization cannot change');

-- A slug belongs to the first organization that had it.

CREATE FUNCTION app.claim_slug(organization_id text, wanted text) RETURNS boolean LANGUAGE sql
BEGIN ATOMIC
  INSERT INTO "OrganizationSlug" (slug, "organizationId") VALUES (wanted, organization_id)
  ON CONFLICT DO NOTHING;
  SELECT "organizationId" = organization_id FROM "OrganizationSlug" WHERE slug = wanted;
END;

CREATE OR REPLACE FUNCTION app.record_slug() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  IF NOT app.claim_slug(NEW.id, NEW.slug) THEN
    RAISE check_violation USING MESSAGE = 'SLUG_TAKEN: another organization has had this slug';
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER record_slug AFTER INSERT OR UPDATE OF slug ON "Organization"
  FOR EACH ROW EXECUTE FUNCTION app.record_slug();

-- Member counts. Per statement, so that a bulk write updates the organization once.

CREATE FUNCTION app.adjust_member_counts(organization_id text, active bigint, suspended bigint)
RETURNS void LANGUAGE sql
BEGIN ATOMIC
  WITH counted AS (
    UPDATE "Organization"
    SET "activeMemberCount" = "activeMemberCount" + active,
        "suspendedMemberCount" = "suspendedMemberCount" + suspended
    WHERE id = organization_id RETURNING id, "activeMemberCount"
  )
  INSERT INTO "MembershipDay" ("organizationId", day, "activeMembers")
  SELECT id, app.now()::date, "activeMemberCount" FROM counted
  ON CONFLICT ("organizationId", day) DO UPDATE SET "activeMembers" = excluded."activeMembers";
END;

CREATE OR REPLACE FUNCTION app.count_members() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  IF TG_OP <> 'INSERT' THEN
    PERFORM app.adjust_member_counts("organizationId",
      -count(*) FILTER (WHERE status = 'active'), -count(*) FILTER (WHERE status = 'suspended'))
    FROM old_rows GROUP BY "organizationId";
  END IF;
  IF TG_OP <> 'DELETE' THEN
    PERFORM app.adjust_member_counts("organizationId",
      count(*) FILTER (WHERE status = 'active'), count(*) FILTER (WHERE status = 'suspended'))
    FROM new_rows GROUP BY "organizationId";
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER count_inserted AFTER INSERT ON "Member" REFERENCING NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION app.count_members();
CREATE TRIGGER count_updated AFTER UPDATE ON "Member" REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION app.count_members();
CREATE TRIGGER count_deleted AFTER DELETE ON "Member" REFERENCING OLD TABLE AS old_rows
  FOR EACH STATEMENT EXECUTE FUNCTION app.count_members();
