import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MIGRATIONS_DIR } from "../paths";
import { readMigrations } from "./files";

/** Prisma's name for a new migration's folder: a time stamp that sorts after all the others. */
export function nextMigrationName(label: string) {
  const now = Number(new Date().toISOString().replace(/\D/g, "").slice(0, 14));
  const latest = Number.parseInt(readMigrations().migrationDirectories.at(-1)?.path ?? "0", 10);
  return `${Math.max(now, latest + 1)}_${label.toLowerCase().replace(/[^a-z0-9]+/g, "_")}`;
}

export function writeMigration(label: string, sql: string) {
  const folder = join(MIGRATIONS_DIR, nextMigrationName(label));
  const file = join(folder, "migration.sql");
  mkdirSync(folder);
  writeFileSync(file, sql);
  return file;
}
