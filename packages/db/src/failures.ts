import { pool } from "./client";

export type DatabaseFailure = "unavailable" | "denied" | "lastOwner" | "slugTaken" | BadValue;

/** What a use case's schema let through, and the database did not. */
type BadValue =
  "badText" | "outOfRange" | "unknownReference" | "stillInUse" | "duplicate" | "noSuchRow";

const BAD_VALUES: Record<string, BadValue> = {
  "22021": "badText",
  "22P05": "badText",
  "22001": "outOfRange",
  "22003": "outOfRange",
  "22008": "outOfRange",
  "23001": "stillInUse",
  "23503": "unknownReference",
  "23505": "duplicate",
  P2025: "noSuchRow",
};

/** Prisma, its adapter and pg each wrap the next one's error, under different names. */
function* causes(error: unknown): Generator<Record<string, unknown>> {
  if (typeof error !== "object" || error === null) return;
  const fields = error as Record<string, unknown>;
  yield fields;
  for (const key of ["cause", "meta", "driverAdapterError"]) yield* causes(fields[key]);
}

/** With a deadlock (40P01), which was rolled back and can simply be tried again. */
const UNAVAILABLE_CODE =
  /^(08...|40P01|57P0.|53300|P100[128]|P1017|P20(24|28|37)|ECONN.+|EPIPE|ETIMEDOUT)$/;
const UNAVAILABLE_MESSAGE = /^(Connection terminated|timeout exceeded when|Client has encountered)/;

/** Names the failures that have a meaning for the caller. Anything else is a bug. */
export function classifyFailure(error: unknown): DatabaseFailure | undefined {
  for (const cause of causes(error)) {
    const code = String(cause.originalCode ?? cause.code);
    const message = String(cause.originalMessage ?? cause.message);
    if (UNAVAILABLE_CODE.test(code) || UNAVAILABLE_MESSAGE.test(message)) return "unavailable";
    if (code === "42501") return "denied";
    if (code === "23514" && message.startsWith("LAST_OWNER")) return "lastOwner";
    if (code === "23514" && message.startsWith("SLUG_TAKEN")) return "slugTaken";
    if (code === "23505" && message.includes('_slug_key"')) return "slugTaken";
    if (code === "23503" && message.startsWith("update or delete")) return "stillInUse";
    if (Object.hasOwn(BAD_VALUES, code)) return BAD_VALUES[code];
  }
}

export async function isDatabaseReachable() {
  try {
    await pool().query("SELECT 1");
    return true;
  } catch {
    return false;
  }
}
