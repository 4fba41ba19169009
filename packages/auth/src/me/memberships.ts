import type { Transaction } from "@roster/db";

/** The memberships that give access. */
export const accessOf = (userId: string) =>
  ({ userId, status: "active", organization: { deletedAt: null } }) as const;

/** Oldest first. */
export function activeMemberships(db: Transaction, userId: string) {
  return db.member.findMany({
    where: accessOf(userId),
    orderBy: [{ createdAt: "asc" }, { id: "asc" }],
    include: {
      organization: { select: { id: true, name: true, slug: true, logo: true, isPersonal: true } },
    },
  });
}

/** The first of `wishes` that the user can still enter, or else their oldest membership. */
export function preferredOrganizationId(
  memberships: { organizationId: string }[],
  ...wishes: (string | null | undefined)[]
) {
  const ids = memberships.map(({ organizationId }) => organizationId);
  return wishes.find((wish) => wish && ids.includes(wish)) ?? ids[0] ?? null;
}

/** Makes it the active organization of this session, and of the user's future ones. */
export async function rememberOrganization(
  db: Transaction,
  { user, session }: { user: { id: string }; session?: { id: string } },
  organizationId: string | null,
) {
  // One statement, so that outside a transaction it is also one commit.
  await db.$executeRaw`
    WITH this_session AS (
      UPDATE "Session" SET "activeOrganizationId" = ${organizationId} WHERE id = ${session?.id ?? null}
    ) UPDATE "User" SET "lastActiveOrganizationId" = ${organizationId} WHERE id = ${user.id}`;
}
