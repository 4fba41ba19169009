import type { Transaction } from "./client";
import { Prisma } from "./generated/client";
import { sql } from "./sql";

interface PageRequest {
  q?: string;
  limit: number;
  cursor?: { time: Date; key: string };
}

/**
 * A Prisma filter for one page of a search, newest first, that ignores how the text was typed or
 * accented. Prisma cannot call `app.fold`, so `searchable` is a database function that gives the
 * `id`, `createdAt` and `folded` text of each row. It must leave out what the list leaves out.
 */
export async function newestMatches(
  db: Transaction,
  searchable: Prisma.Sql,
  { q, limit, cursor }: PageRequest,
) {
  if (!q) return {};
  const afterCursor = cursor
    ? sql`AND ("createdAt", id) < (${cursor.time}::timestamp, ${cursor.key})`
    : Prisma.empty;
  // One row more than the page, which is how the list learns that another follows.
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM ${searchable} WHERE strpos(folded, (SELECT app.fold(${q}))) > 0 ${afterCursor}
    ORDER BY "createdAt" DESC, id DESC LIMIT ${limit + 1}`;
  return { id: { in: rows.map(({ id }) => id) } };
}

/**
 * A Prisma filter for text that contains `text`, ignoring case only. For what people type, use
 * `newestMatches`. Prisma itself leaves `%` and `_` as wildcards.
 */
export function containing(text: string) {
  return { contains: text.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" } as const;
}
