import { telemetry } from "@roster/config/telemetry";
import { send, sql, type Transaction } from "@roster/db";
import type { z } from "zod";

/** Jobs in one lane never wait for those in another. */
export interface Lane {
  name: string;
  /** How many of its jobs a worker runs at once. */
  slots: number;
  /** While this is true, its jobs stay in the queue. */
  isPaused?(): Promise<boolean>;
}

export interface Job<Payload> {
  /** Stored with each queued job, so it must not change once released. */
  name: string;
  payload: z.ZodType<Payload>;
  /** The wait after attempt n is eⁿ seconds, so ten attempts span three and a half hours. */
  maxAttempts?: number;
  /** Lower numbers run first. An organization's backlog counts up from here, so that others get a turn. */
  priority?: number;
  /** For work that waits on an outside service. By default it shares one with hooks and clean-ups. */
  lane?: Lane;
  /** In cron's notation, in UTC. It runs once per slot, however many workers there are. */
  schedule?: string;
}

export interface Attempt {
  number: number;
  isLast: boolean;
  /** The job's turn: lower goes first. */
  priority?: number;
}

export interface JobHandler {
  job: Job<unknown>;
  run(payload: unknown, attempt: Attempt): Promise<void>;
}

export function defineJob<Payload>(job: Job<Payload>) {
  return job;
}

export function handleJob<Payload>(
  job: Job<Payload>,
  run: (payload: Payload, attempt: Attempt) => Promise<void>,
): JobHandler {
  return { job, run: (payload, attempt) => run(job.payload.parse(payload), attempt) };
}

/** Thrown by a handler that was told when to come back. It does not use up an attempt. */
export class RetryLater extends Error {
  constructor(readonly seconds: number) {
    super(`Asked to retry in ${seconds} s`);
  }
}

/** Thrown by a handler that another attempt would not help. The job stays among the failed ones. */
export class GiveUp extends Error {}

/** The jobs exist if and only if the transaction of `db` commits. */
export async function enqueue<Payload>(
  db: Transaction,
  { name, maxAttempts = 10, priority = 0 }: Job<Payload>,
  payloads: NoInfer<Payload>[],
  runAt?: Date,
) {
  if (payloads.length === 0) return;
  const adding = sql`app.enqueue(
    ${name}, ${JSON.stringify(payloads)}::json, ${runAt?.toISOString() ?? null}::timestamptz,
    ${maxAttempts}::integer, ${priority}::integer
  )`;
  // Outside a transaction, nothing else has told the database of the trace.
  const trace = telemetry()?.traceparent();
  await send(
    db,
    trace
      ? sql`SELECT ${adding} FROM set_config('app.trace', ${trace}, true)`
      : sql`SELECT ${adding}`,
  );
}
