import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { applyMigrations } from "@roster/cli/migrations/apply";
import { withConnection, withDatabaseName } from "@roster/cli/postgres/connection";
import { startEmbeddedPostgres } from "@roster/cli/postgres/embedded";
import { generateCode } from "@roster/cli/prisma-client";

/** One real Postgres for the run, with a migrated database that each test file copies. */
export default async function setup({ provide }) {
  await generateCode();
  const folder = mkdtempSync(join(tmpdir(), "test-postgres-"));
  const postgres = await startEmbeddedPostgres(folder);

  await withConnection(postgres.url, async (connection) => {
    await connection.query("ALTER SYSTEM SET fsync = off");
    // It would visit each test file's database every minute, long after that file has ended.
    await connection.query("ALTER SYSTEM SET autovacuum = off");
    await connection.query("SELECT pg_reload_conf()");
    // No superuser, and not in UTC: as a managed host might have it.
    await connection.query("CREATE ROLE app_owner LOGIN CREATEROLE CREATEDB PASSWORD 'owner'");
    await connection.query("ALTER ROLE app_owner SET timezone = 'Pacific/Auckland'");
    await connection.query("CREATE DATABASE migrated OWNER app_owner");
  });
  const ownerUrl = Object.assign(new URL(postgres.url), {
    username: "app_owner",
    password: "owner",
  }).href;
  await applyMigrations(withDatabaseName(ownerUrl, "migrated"));
  provide("postgres", { ownerUrl, superuserUrl: postgres.url });

  return async () => {
    await postgres.stop();
    rmSync(folder, { recursive: true, force: true });
  };
}
