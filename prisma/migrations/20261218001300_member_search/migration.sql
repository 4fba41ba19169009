-- CreateTable
CREATE TABLE "MemberSearch" (
    "organizationId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "terms" TEXT[],

    CONSTRAINT "MemberSearch_pkey" PRIMARY KEY ("organizationId","userId")
);

-- AddForeignKey
ALTER TABLE "MemberSearch" ADD CONSTRAINT "MemberSearch_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MemberSearch" ADD CONSTRAINT "MemberSearch_organizationId_userId_fkey" FOREIGN KEY ("organizationId", "userId") REFERENCES "Member"("organizationId", "userId") ON DELETE CASCADE ON UPDATE CASCADE;

-- Every run of three characters, in any script. The organization's id is a term too, so that one
-- look into the index finds only its members.
CREATE FUNCTION app.search_terms(organization_id text, searched text) RETURNS text[]
LANGUAGE sql IMMUTABLE
RETURN organization_id || ARRAY(
  SELECT substr(lowered, start, 3) FROM lower(searched) AS lowered, generate_series(1, length(lowered) - 2) AS start
);

CREATE FUNCTION app.index_members(organization_id text, user_ids text[]) RETURNS void LANGUAGE sql
BEGIN ATOMIC
  -- The lock is for someone who is renamed while they join, who must not keep the old name here.
  INSERT INTO "MemberSearch" ("organizationId", "userId", terms)
  SELECT organization_id, id, app.search_terms(organization_id, name || ' ' || email)
  FROM "User" WHERE id = ANY (user_ids) ORDER BY id FOR NO KEY UPDATE;
END;

CREATE FUNCTION app.reindex_member(user_id text, searched text) RETURNS void LANGUAGE sql
BEGIN ATOMIC
  UPDATE "MemberSearch" s SET terms = app.search_terms(s."organizationId", searched)
  FROM "Member" m
  WHERE m."userId" = user_id AND (s."organizationId", s."userId") = (m."organizationId", m."userId");
END;

CREATE FUNCTION app.keep_member_search() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  IF TG_OP = 'INSERT' THEN
    PERFORM app.index_members("organizationId", array_agg("userId")) FROM new_rows GROUP BY "organizationId";
  ELSE
    PERFORM app.reindex_member(NEW.id, NEW.name || ' ' || NEW.email);
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER index_joined AFTER INSERT ON "Member" REFERENCING NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION app.keep_member_search();
CREATE TRIGGER index_renamed AFTER UPDATE OF name, email ON "User"
  FOR EACH ROW WHEN ((OLD.name, OLD.email) <> (NEW.name, NEW.email))
  EXECUTE FUNCTION app.keep_member_search();

SELECT app.index_members("organizationId", array_agg("userId")) FROM "Member" GROUP BY "organizationId";

-- Every search reads the whole list of pending entries, so it is kept short.
CREATE INDEX "MemberSearch_terms_idx" ON "MemberSearch" USING GIN ("terms") WITH (gin_pending_list_limit = 64);

-- Under row-level security, a WHERE clause cannot use this index, but the first policy can.
-- Restrictive policies apply in the order of their names, so `matching` comes before `tenant`.
CALL app.scope_to_organization('"MemberSearch"');
GRANT SELECT ON "MemberSearch" TO app_tenant;
CREATE POLICY reading ON "MemberSearch" FOR SELECT TO app_tenant USING (true);
CREATE POLICY matching ON "MemberSearch" AS RESTRICTIVE FOR SELECT TO app_tenant USING (
  terms @> (SELECT app.search_terms(app.organization_id(), current_setting('app.search', true)))
);
