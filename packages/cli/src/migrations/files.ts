import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { MigrationList } from "@prisma/schema-engine-wasm";
import { MIGRATIONS_DIR, SCHEMA_DIR } from "../paths";

export function readSchemaFiles() {
  return readdirSync(SCHEMA_DIR)
    .filter((name) => name.endsWith(".prisma"))
    .sort()
    .map((path) => ({ path, content: readFileSync(join(SCHEMA_DIR, path), "utf8") }));
}

export function readMigrations(): MigrationList {
  const read = (...path: string[]) => readFileSync(join(MIGRATIONS_DIR, ...path), "utf8");
  return {
    baseDir: MIGRATIONS_DIR,
    lockfile: { path: "migration_lock.toml", content: read("migration_lock.toml") },
    shadowDbInitScript: "",
    migrationDirectories: readdirSync(MIGRATIONS_DIR, { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => name)
      .sort()
      .map((path) => ({
        path,
        migrationFile: {
          path: "migration.sql",
          content: { tag: "ok", value: read(path, "migration.sql") },
        },
      })),
  };
}

/** The first line of a migration that only `npm run db:migrate` applies. */
export const HELD_BACK = "-- Held back: this drops data, so only `npm run db:migrate` applies it.";

type Migration = MigrationList["migrationDirectories"][number];

export const sqlOf = ({ migrationFile: { content } }: Migration) =>
  content.tag === "ok" ? content.value : "";

export const isHeldBack = (migration: Migration) => sqlOf(migration).startsWith(HELD_BACK);
