import { negotiateTls } from "@roster/db/tls";
import pg from "pg";

export async function withConnection<Result>(
  url: string,
  work: (connection: pg.Client) => Promise<Result>,
) {
  const connectionString = (await negotiateTls(url)).url;
  const connection = new pg.Client({ connectionString, connectionTimeoutMillis: 5000 });
  // The query in flight rejects with the same error.
  connection.on("error", () => {});
  try {
    await connection.connect();
    return await work(connection);
  } finally {
    await connection.end();
  }
}

/** Why the database cannot be used, or undefined when it can. */
export function connectionFailure(url: string) {
  return withConnection(url, (connection) => connection.query("SELECT 1")).then(
    () => undefined,
    (error: NodeJS.ErrnoException) => error.message || String(error.code),
  );
}

export function withDatabaseName(url: string, name: string) {
  return Object.assign(new URL(url), { pathname: `/${name}` }).href;
}
