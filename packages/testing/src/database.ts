import { randomUUID } from "node:crypto";
import { withConnection, withDatabaseName } from "@roster/cli/postgres/connection";
import { inject } from "vitest";

/** The URL of a new database, empty or a copy of `template`. */
export async function createDatabase(template = "template0") {
  const { ownerUrl } = inject("postgres");
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await withConnection(ownerUrl, (server) =>
    server.query(`CREATE DATABASE ${name} TEMPLATE ${template}`),
  );
  return withDatabaseName(ownerUrl, name);
}

/** Runs SQL as the database's owner, on a connection of its own. */
export function sql(text, values = [], url = process.env.DATABASE_URL) {
  return withConnection(url, async (connection) => (await connection.query(text, values)).rows);
}
