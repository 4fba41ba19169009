import { withTenant } from "@roster/db";
import { createDatabase, sql } from "@roster/testing/database";
import { createCast, createTeam } from "@roster/testing/people";
import { expect, test } from "vitest";
import { withConnection } from "../postgres/connection";
import { isolationFaults } from "./check";
import { isolate } from "./isolate";

const OWN = `id text PRIMARY KEY,
  "organizationId" text NOT NULL DEFAULT app.organization_id() REFERENCES "Organization" ON DELETE CASCADE,
  UNIQUE ("organizationId", id)`;
const table = (name, ...more) => `CREATE TABLE "${name}" (${[OWN, ...more]});`;
const within = (column, target, rest = "") =>
  `FOREIGN KEY ("organizationId", "${column}") REFERENCES "${target}" ("organizationId", "${target === "Member" ? "userId" : "id"}") ${rest}`;
const PARENT = table("Parent");

const scratch = await createDatabase("migrated");
const tryOut = (work) =>
  withConnection(scratch, async (connection) => {
    await connection.query("BEGIN");
    return work(connection);
  });
const problems = (faults) => faults.map(({ problem }) => problem);

test("a new table and its child get isolation that holds", async () => {
  const migration = [
    table("Parent", '"assigneeId" text', within("assigneeId", "Member", "ON DELETE SET NULL")),
    table("Child", '"parentId" text NOT NULL', within("parentId", "Parent", "ON DELETE CASCADE")),
  ].join("\n");
  const isolated = await tryOut((connection) => isolate(connection, migration));
  expect(isolated.faults).toEqual([]);
  await sql(isolated.sql);

  const { team, owner, member, outsider } = await createCast();
  const other = await createTeam(outsider);
  const as =
    ({ id: userId }, { id: organizationId }) =>
    (text) =>
      withTenant({ organizationId, userId }, (db) => db.$queryRawUnsafe(text));
  const [ours, theirs] = [as(owner, team), as(outsider, other)];
  await ours(`INSERT INTO "Parent" (id, "assigneeId") VALUES ('p', '${member.id}')`);
  await ours(`INSERT INTO "Child" (id, "parentId") VALUES ('c', 'p')`);

  expect(await ours('SELECT id FROM "Child"')).toEqual([{ id: "c" }]);
  expect(await theirs('SELECT id FROM "Child" UNION SELECT id FROM "Parent"')).toEqual([]);
  await expect(
    theirs(`INSERT INTO "Child" (id, "parentId") VALUES ('planted', 'p')`),
  ).rejects.toThrow();
  expect((await owner.delete(`${team.path}/members/${member.id}`)).outcome).toBe("ok");
  expect(await ours('SELECT "assigneeId" FROM "Parent"')).toEqual([{ assigneeId: null }]);

  await sql('CREATE POLICY hidden ON "Parent" AS RESTRICTIVE TO app_tenant USING (false)');
  expect(await ours('SELECT id FROM "Child"'), "as visible as its parent").toEqual([]);
});

test.each([
  [
    "a plain key to a parent",
    PARENT + table("T", '"parentId" text NOT NULL REFERENCES "Parent" ON DELETE CASCADE'),
    "parentId can name a Parent of another",
  ],
  [
    "a key to a user",
    table("T", '"assigneeId" text REFERENCES "User" ON DELETE SET NULL'),
    "can name a User of another",
  ],
  [
    "a key to a member's row",
    table("T", '"assigneeId" text REFERENCES "Member"'),
    "can name a Member of another",
  ],
  [
    "a plain key to a file",
    table("T", '"fileId" text REFERENCES "StoredFile" ON DELETE CASCADE'),
    "can name a StoredFile of another",
  ],
])("%s is refused, and the SQL that is printed mends it", (_, migration, problem) =>
  tryOut(async (connection) => {
    const { faults } = await isolate(connection, migration);
    expect(problems(faults)).toEqual([expect.stringContaining(problem)]);
    expect(faults[0].schema[0]).toContain("fields: [organizationId, ");
    expect((await isolate(connection, faults[0].sql.join("\n"))).faults).toEqual([]);
  }),
);

test.each([
  [
    "a child with no organization",
    `${PARENT} CREATE TABLE "T" ("parentId" text REFERENCES "Parent")`,
    "needs an organizationId",
  ],
  [
    "an organization under another name",
    'CREATE TABLE "T" ("teamId" text REFERENCES "Organization")',
    "needs an organizationId",
  ],
  [
    "a name that is unique everywhere",
    table("T", "name text UNIQUE"),
    "unique across organizations",
  ],
  [
    "an implicit many-to-many relation",
    `${PARENT} CREATE TABLE "_ParentToTag" ("A" text REFERENCES "Parent")`,
    "Write a model",
  ],
  [
    "a function with its owner's rights",
    `CREATE FUNCTION names() RETURNS SETOF text LANGUAGE sql SECURITY DEFINER AS 'SELECT role FROM "Member"'`,
    "owner's rights",
  ],
  [
    "a second organization",
    table("T", '"partnerId" text REFERENCES "Organization"'),
    "can name another organization",
  ],
  [
    "a grant on a shared table",
    'CREATE TABLE "T" (id text); GRANT SELECT ON "T" TO app_tenant',
    "each sees all of it",
  ],
  [
    "a member who could not be removed",
    table("T", '"authorId" text NOT NULL', within("authorId", "Member", "ON DELETE RESTRICT")),
    "could not be removed",
  ],
  [
    "a required member that is cleared",
    table("T", '"authorId" text NOT NULL', within("authorId", "Member", "ON DELETE SET NULL")),
    "cannot be cleared",
  ],
])("%s is refused", async (_, migration, problem) => {
  const { faults } = await tryOut((connection) => isolate(connection, migration));
  expect(problems(faults)).toEqual([expect.stringContaining(problem)]);
});

const SCOPED = `CALL app.scope_to_organization('"T"');`;
const GRANTED = 'GRANT SELECT, INSERT ON "T" TO app_tenant;';
const OPENED = 'CREATE POLICY open ON "T" TO app_tenant USING (true);';

test.each([
  ["the obvious GRANT", table("T") + GRANTED, "no tenant policy"],
  [
    "a tenant policy that another can widen",
    `${table("T") + GRANTED + OPENED} ALTER TABLE "T" ENABLE ROW LEVEL SECURITY; CREATE POLICY tenant ON "T" USING ("organizationId" = app.organization_id())`,
    "no tenant policy",
  ],
  ["a table that no policy opens", table("T") + SCOPED + GRANTED, "find it empty"],
  [
    "a materialized view",
    'CREATE MATERIALIZED VIEW "V" AS SELECT * FROM "Member"; GRANT SELECT ON "V" TO app_tenant',
    "owner's rights",
  ],
  [
    "a view in another schema",
    'CREATE SCHEMA reports; CREATE VIEW reports.v AS SELECT * FROM "Member"; GRANT USAGE ON SCHEMA reports TO app_tenant; GRANT SELECT ON reports.v TO app_tenant',
    "owner's rights",
  ],
  ["GRANT ALL", `${table("T") + SCOPED + OPENED} GRANT ALL ON "T" TO app_tenant`, "TRUNCATE"],
  [
    "a view",
    'CREATE VIEW "V" AS SELECT * FROM "Member"; GRANT SELECT ON "V" TO app_tenant',
    "owner's rights",
  ],
  [
    "a plain SET NULL",
    table("T", '"assigneeId" text', within("assigneeId", "Member", "ON DELETE SET NULL")) + SCOPED,
    "clear organizationId",
  ],
  [
    "a file that nothing holds",
    table("T", '"fileId" text', within("fileId", "StoredFile")) + SCOPED,
    "hidden from its readers",
  ],
])(
  "in a hand-written migration, %s is noticed, and is mended only when asked",
  (_, migration, problem) =>
    tryOut(async (connection) => {
      await connection.query(migration);
      expect(problems(await isolationFaults(connection))).toEqual([
        expect.stringContaining(problem),
      ]);
      expect((await isolate(connection, "")).faults).toHaveLength(1);
      expect((await isolate(connection, "", { mendsEarlier: true })).faults).toEqual([]);
    }),
);

test("a table of no organization is named, and a key can be exempted", async () => {
  const migration = `CREATE TABLE "Lead" ("teamId" text CONSTRAINT won REFERENCES "Organization");
    COMMENT ON CONSTRAINT won ON "Lead" IS 'checked elsewhere: for sales only'`;
  expect(await tryOut((connection) => isolate(connection, migration))).toMatchObject({
    faults: [],
    unscoped: ["Lead"],
  });
});

test("a narrowed reading policy hides rows, an optional parent's too, and tables may refer to each other", async () => {
  const migration = `${table("Folder", '"coverId" text') + table("Sheet", '"folderId" text', within("folderId", "Folder", "ON DELETE SET NULL"))}
    ${table("Pin", '"sheetId" text NOT NULL', within("sheetId", "Sheet", "ON DELETE CASCADE"), 'UNIQUE ("sheetId")')}
    ALTER TABLE "Sheet" ADD "pinId" text, ADD ${within("pinId", "Pin", "ON DELETE SET NULL")};`;
  const isolated = await tryOut((connection) => isolate(connection, migration));
  expect(isolated.faults).toEqual([]);
  await sql(isolated.sql);

  const { team, member } = await createCast();
  const run = (text) =>
    withTenant({ organizationId: team.id, userId: member.id }, (db) => db.$queryRawUnsafe(text));
  await run(`INSERT INTO "Folder" (id) VALUES ('f')`);
  await run(`INSERT INTO "Sheet" (id, "folderId") VALUES ('filed', 'f'), ('loose', NULL)`);
  await sql('ALTER POLICY reading ON "Folder" USING (false)');
  expect(await run('SELECT id FROM "Folder" UNION SELECT id FROM "Sheet"')).toEqual([
    { id: "loose" },
  ]);
});
