CREATE EXTENSION IF NOT EXISTS pg_trgm;

CREATE INDEX "User_name_email_idx" ON "User" USING GIN ("name" gin_trgm_ops, "email" gin_trgm_ops);

-- Under row-level security Postgres will not use an index for ILIKE, which is not leakproof. This
-- view reads with its owner's rights instead, and names the organization itself.
CREATE VIEW "MemberDirectory" AS
SELECT m."userId", m.role, m.status, m."createdAt", u.name, u.email
FROM "Member" m JOIN "User" u ON u.id = m."userId"
WHERE m."organizationId" = app.organization_id();

GRANT SELECT ON "MemberDirectory" TO app_tenant;
