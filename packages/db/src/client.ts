import { PrismaPg } from "@prisma/adapter-pg";
import { env, requireEnv } from "@roster/config/env";
import { lazyPerProcess } from "@roster/config/lazy";
import { type Prisma, PrismaClient } from "./generated/client";
import { PipeliningClient } from "./pipelining-client";
import { CONNECTION_WAIT_MS, openPool } from "./pool";
import { TracingClient, tracingQueries } from "./tracing";

export type Transaction = Prisma.TransactionClient;

const TRANSACTION_LIMIT_MS = 30_000;

export const pool = lazyPerProcess("pool", () => {
  const [url, size] = [requireEnv("DATABASE_URL"), env().DATABASE_POOL_SIZE];
  return env().OTEL_EXPORTER_OTLP_ENDPOINT
    ? tracingQueries(openPool(url, size, TracingClient))
    : openPool(url, size, PipeliningClient);
});

export const client = lazyPerProcess(
  "prisma",
  () =>
    new PrismaClient({
      adapter: new PrismaPg(pool()),
      transactionOptions: { maxWait: CONNECTION_WAIT_MS, timeout: TRANSACTION_LIMIT_MS },
    }),
);
