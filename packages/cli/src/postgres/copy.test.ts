import { createDatabase, sql } from "@roster/testing/database";
import { expect, test } from "vitest";
import { faultsAt } from "../isolation/check";
import { withConnection } from "./connection";
import { copyDatabase } from "./copy";

const TEAM = `
  INSERT INTO "User" (id, name, email) VALUES ('u', E'Ана\\t"\\\\.', 'ana@example.com');
  INSERT INTO "Organization" (id, name, slug, metadata) VALUES ('o', '東京', 'tokyo', '{"a": [null]}');
  INSERT INTO "Member" (id, "organizationId", "userId", role) VALUES ('m', 'o', 'u', 'owner');
  SELECT graphile_worker.add_job('send_mail', '{"sealed": "x"}')`;

async function createPair() {
  const [source, target] = [await createDatabase("migrated"), await createDatabase("migrated")];
  await sql(TEAM, [], source);
  return { source, target };
}

const contentOf = (url) =>
  sql(
    `SELECT tablename, query_to_xml(format('TABLE %I.%I', schemaname, tablename), true, false, '')::text
     FROM pg_tables WHERE schemaname IN ('public', 'graphile_worker') ORDER BY 1`,
    [],
    url,
  );

test("every row arrives once, and the copy keeps its rules and its queue working", async () => {
  const { source, target } = await createPair();
  expect(await copyDatabase(source, target)).toBe(8);
  expect(await contentOf(target)).toEqual(await contentOf(source));

  await expect(sql('DELETE FROM "User"', [], target)).rejects.toThrow("LAST_OWNER");
  await expect(sql(`UPDATE "Member" SET "invitedById" = 'x'`, [], target)).rejects.toThrow("fkey");
  expect(await sql("SELECT id FROM graphile_worker.add_job('another')", [], target)).toEqual([
    { id: "2" },
  ]);
});

test("keys keep their comments and triggers their state, so the copy passes the isolation check", async () => {
  const { source, target } = await createPair();
  await sql(
    `CREATE TRIGGER resting BEFORE UPDATE ON "User" FOR EACH ROW EXECUTE FUNCTION suppress_redundant_updates_trigger();
     CREATE TRIGGER constant BEFORE UPDATE ON "User" FOR EACH ROW EXECUTE FUNCTION suppress_redundant_updates_trigger();
     ALTER TABLE "User" DISABLE TRIGGER resting, ENABLE ALWAYS TRIGGER constant`,
    [],
    target,
  );
  const rules = () =>
    sql(
      `SELECT conrelid::regclass::text, conname, pg_get_constraintdef(oid), obj_description(oid, 'pg_constraint')
       FROM pg_constraint WHERE contype = 'f'
       UNION SELECT tgrelid::regclass::text, tgname, tgenabled::text, null FROM pg_trigger WHERE NOT tgisinternal
       ORDER BY 1, 2`,
      [],
      target,
    );
  const before = await rules();
  await copyDatabase(source, target);
  expect(await faultsAt(target)).toEqual([]);
  expect(await rules()).toEqual(before);
});

test("a database that is in use is not copied, and one that has rows is not written to", async () => {
  const { source, target } = await createPair();
  await withConnection(source, () =>
    expect(copyDatabase(source, target)).rejects.toThrow("Stop the app first"),
  );
  await sql(`INSERT INTO "User" (id, name, email) VALUES ('b', 'Bo', 'b@example.com')`, [], target);
  const before = await contentOf(target);
  await expect(copyDatabase(source, target)).rejects.toThrow('"User" has rows');
  expect(await contentOf(target)).toEqual(before);
});

test("a copy that fails halfway leaves the new database empty", async () => {
  const { source, target } = await createPair();
  await sql(`ALTER TABLE "Member" ADD CONSTRAINT nobody CHECK (false)`, [], target);
  const before = await contentOf(target);
  await expect(copyDatabase(source, target)).rejects.toThrow("nobody");
  expect(await contentOf(target)).toEqual(before);
});
