import { log } from "@roster/config/log";
import pg from "pg";

export type Pool = pg.Pool;

export const CONNECTION_WAIT_MS = 10_000;

export function openPool(connectionString: string, max: number) {
  const pool = new pg.Pool({
    connectionString,
    max,
    connectionTimeoutMillis: CONNECTION_WAIT_MS,
    allowExitOnIdle: true,
  });
  // Unheard, these events would end the process whenever Postgres restarts.
  pool.on("error", ({ message }) => log().warn(`Lost a database connection: ${message}`));
  pool.on("connect", (connection) => connection.on("error", () => {}));
  return pool;
}
