import { createDatabase, sql } from "@roster/testing/database";
import { expect, test } from "vitest";
import { applyMigrations } from "./apply";
import { unmigratedChanges } from "./diff";
import { readMigrations } from "./files";

function withExtraMigration(script) {
  const list = readMigrations();
  const migrationFile = { path: "migration.sql", content: { tag: "ok", value: script } };
  list.migrationDirectories.push({ path: "99990101000000_extra", migrationFile });
  return list;
}

test("the migrations build exactly the Prisma schema", async () => {
  expect(await unmigratedChanges(process.env.DATABASE_URL)).toBe("");
});

test("processes that start together apply each migration once, in Prisma's own table", async () => {
  const url = await createDatabase();
  const names = readMigrations().migrationDirectories.map(({ path }) => path);
  const applied = await Promise.all([
    applyMigrations(url),
    applyMigrations(url),
    applyMigrations(url),
  ]);

  expect(applied.flat()).toEqual(names);
  const recorded = await sql("SELECT migration_name FROM _prisma_migrations ORDER BY 1", [], url);
  expect(recorded.map((row) => row.migration_name)).toEqual(names);
});

test("a failing migration names its cause, changes nothing, and runs once it is mended", async () => {
  const url = await createDatabase("migrated");
  const broken = withExtraMigration("CREATE TABLE half (id int); SELECT * FROM missing_table;");
  await expect(applyMigrations(url, broken)).rejects.toThrow(
    'relation "missing_table" does not exist',
  );

  const mended = withExtraMigration("CREATE TABLE half (id int);");
  expect(await applyMigrations(url, mended)).toEqual(["99990101000000_extra"]);
});
