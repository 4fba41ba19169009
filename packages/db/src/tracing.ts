/** Used in place of the plain pool's parts while telemetry is on. */
import { inSpan, telemetry } from "@roster/config/telemetry";
import type pg from "pg";
import { PipeliningClient, UNREAD } from "./pipelining-client";

const OPERATION = /\b(SELECT|INSERT|UPDATE|DELETE|BEGIN|COMMIT|ROLLBACK|SET)\b/;
const TABLE = /\b(?:FROM|INTO|UPDATE)\s+(?:"public"\.)?"(\w+)"/;
const FUNCTION = /\b(app\.\w+)\(/;

/** Such as "SELECT Member". The statement itself could hold a value. */
const summaryOf = (text: string) =>
  [OPERATION.exec(text)?.[1] ?? "SQL", (TABLE.exec(text) ?? FUNCTION.exec(text))?.[1]]
    .filter(Boolean)
    .join(" ");

/** Only within a request or a job: polling would make a trace each second. */
function traced<Result>(query: string | { text: string }, send: () => Promise<Result>) {
  if (!telemetry()?.traceparent()) return send();
  const summary = summaryOf(typeof query === "string" ? query : query.text);
  const attributes = { "db.system.name": "postgresql", "db.query.summary": summary };
  return inSpan(summary, send, { kind: "client", attributes });
}

export class TracingClient extends PipeliningClient {
  // biome-ignore lint/suspicious/noExplicitAny: One signature has to stand for all of the driver's.
  override query(...args: any[]): any {
    // A call with a callback is the pool's, and is traced there.
    if (args.length > 1) return super.query(...args);
    const [query] = args;
    const trace = query.text === "BEGIN" && telemetry()?.traceparent();
    if (!trace) return traced(query, () => super.query(query));
    // For the jobs that the transaction queues, also from a trigger.
    const text = `${UNREAD} SET LOCAL app.trace = '${trace}'`;
    return super.query(query).then(() => super.query({ ...query, text }));
  }
}

/** Here the time includes waiting for a connection, and the caller is still known. */
export function tracingQueries(pool: pg.Pool) {
  const send = pool.query.bind(pool) as (...args: unknown[]) => Promise<unknown>;
  const query = (first: string | { text: string }, ...rest: unknown[]) =>
    traced(first, () => send(first, ...rest));
  return Object.assign(pool, { query }) as pg.Pool;
}
