import type { Env } from "@roster/config/env";
import { SetupError } from "@roster/config/setup-error";
import { applyMigrations } from "./migrations/apply";
import { connectionFailure } from "./postgres/connection";
import { startEmbeddedPostgres } from "./postgres/embedded";
import { reportStep } from "./report";

export interface Database {
  url: string;
  directUrl: string;
  /** Settles if an embedded server stops. */
  exited?: Promise<number>;
}

export async function assertReachable(variable: string, url: string) {
  const failure = await connectionFailure(url);
  if (failure) {
    const { host } = new URL(url);
    throw new SetupError(`Cannot reach the database in ${variable} (${host}): ${failure}`);
  }
}

async function connect({ DATABASE_URL, DATABASE_DIRECT_URL, DATA_DIR }: Env): Promise<Database> {
  if (!DATABASE_URL) {
    if (DATABASE_DIRECT_URL) throw new SetupError("DATABASE_DIRECT_URL needs DATABASE_URL too.");
    reportStep("Starting Postgres");
    const embedded = await startEmbeddedPostgres(DATA_DIR);
    return { ...embedded, directUrl: embedded.url };
  }
  await assertReachable("DATABASE_URL", DATABASE_URL);
  if (DATABASE_DIRECT_URL) await assertReachable("DATABASE_DIRECT_URL", DATABASE_DIRECT_URL);
  return { url: DATABASE_URL, directUrl: DATABASE_DIRECT_URL ?? DATABASE_URL };
}

/** The configured or the embedded database, with every migration applied. */
export async function openDatabase(settings: Env) {
  const database = await connect(settings);
  const applied = await applyMigrations(database.directUrl);
  reportStep(applied.length ? `Applied migrations: ${applied.length}` : "Database is up to date");
  return database;
}
