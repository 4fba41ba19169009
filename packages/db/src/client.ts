import { PrismaPg } from "@prisma/adapter-pg";
import { env, requireEnv } from "@roster/config/env";
import { lazy, lazyPerProcess } from "@roster/config/lazy";
import { log } from "@roster/config/log";
import pg from "pg";
import { type Prisma, PrismaClient } from "./generated/client";

export type Transaction = Prisma.TransactionClient;

const CONNECTION_WAIT_MS = 10_000;
const TRANSACTION_LIMIT_MS = 30_000;

export const pool = lazyPerProcess("pool", () => {
  const connections = new pg.Pool({
    connectionString: requireEnv("DATABASE_URL"),
    max: env().DATABASE_POOL_SIZE,
    connectionTimeoutMillis: CONNECTION_WAIT_MS,
    allowExitOnIdle: true,
  });
  // Unheard, these events would end the process whenever Postgres restarts.
  connections.on("error", ({ message }) => log().warn(`Lost a database connection: ${message}`));
  connections.on("connect", (connection) => connection.on("error", () => {}));
  // Each hot reload makes a new client, and each client listens here.
  return connections.setMaxListeners(0);
});

export const client = lazy(
  () =>
    new PrismaClient({
      adapter: new PrismaPg(pool()),

      transactionOptions: { maxWait: CONNECTION_WAIT_MS, timeout: TRANSACTION_LIMIT_MS },
    }),
);
