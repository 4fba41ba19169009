/** A Prisma filter for text that contains `text`. Prisma itself leaves `%` and `_` as wildcards. */
export function containing(text: string) {
  return { contains: text.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" } as const;
}
