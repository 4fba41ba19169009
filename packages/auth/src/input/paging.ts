/** Keyset paging by time and a unique key: the last page costs what the first does. */
import { config } from "@roster/config";
import { z } from "zod";

export interface Position {
  time: Date;
  key: string;
}

const cursorSchema = z.string().transform((cursor, context): Position => {
  const [, time, key] =
    /^(\d{1,14}):([\w-]{1,64})$/.exec(Buffer.from(cursor, "base64url").toString()) ?? [];
  if (time && key) return { time: new Date(Number(time)), key };
  context.addIssue({ code: "custom", message: "badCursor" });
  return z.NEVER;
});

export const pageInput = {
  limit: z.coerce
    .number<number>()
    .int()
    .min(1)
    .max(config.limits.pageRows)
    .default(config.limits.defaultPageRows),
  cursor: cursorSchema.optional(),
};

export const pageOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ items: z.array(item), nextCursor: z.string().nullable() });

interface PageRequest {
  limit: number;
  cursor?: Position;
}

export function keyset<Key extends string>(key: Key, direction: "asc" | "desc") {
  const [beyond, atOrBeyond] = direction === "asc" ? ["gt", "gte"] : ["lt", "lte"];
  type Row = Record<Key, string> & { createdAt: Date };
  const positionOf = (row: Row): Position => ({ time: row.createdAt, key: row[key] });

  return {
    positionOf,

    /** Arguments for `findMany`. One row more is read, to learn whether a next page exists. */
    query<Where extends object>({ limit, cursor }: PageRequest, where: Where) {
      // The first condition looks redundant, but it is the one that an index can seek to.
      const afterCursor = cursor && {
        createdAt: { [atOrBeyond]: cursor.time },
        OR: [{ createdAt: { [beyond]: cursor.time } }, { [key]: { [beyond]: cursor.key } }],
      };
      return {
        where: { AND: [where, afterCursor ?? {}] } as Where,
        orderBy: [{ createdAt: direction }, { [key]: direction }],
        take: limit + 1,
      };
    },

    page<Found extends Row, Item>(
      { limit }: PageRequest,
      rows: Found[],
      present: (row: Found) => Item,
    ) {
      const lastRow = rows.length > limit ? rows[limit - 1] : undefined;
      const last = lastRow && positionOf(lastRow);
      return {
        items: rows.slice(0, limit).map(present),
        nextCursor: last
          ? Buffer.from(`${last.time.getTime()}:${last.key}`).toString("base64url")
          : null,
      };
    },
  };
}
