import { isDeepStrictEqual } from "node:util";
import type { Prisma } from "@roster/db";

/** The fields of `wanted` that differ from `current`, as an audit row's before and after. */
export function changesBetween<Wanted extends object>(
  current: Record<keyof Wanted, unknown>,
  wanted: Wanted,
) {
  const fields = (Object.keys(wanted) as (keyof Wanted)[]).filter(
    (field) => wanted[field] !== undefined && !isDeepStrictEqual(wanted[field], current[field]),
  );
  if (fields.length === 0) return undefined;
  const pick = (from: Record<keyof Wanted, unknown>) =>
    Object.fromEntries(fields.map((field) => [field, from[field]])) as Partial<Wanted> &
      Prisma.InputJsonObject;
  return { before: pick(current), after: pick(wanted) };
}
