/**
 * System access: row-level security does not apply. It is for work that has no tenant yet, such as
 * signing in, accepting an invitation and jobs. biome.json lists the files that may import it.
 */

import type { Transaction } from "./client";
import type { Prisma } from "./generated/client";
import { USUAL_RULES } from "./rules";
import { sql } from "./sql";

export { client as systemDb, pool as systemPool } from "./client";
export { lockUser } from "./locks";

/**
 * What `withTenant` starts with, as a value for a statement that also finds the user: their
 * membership as JSON, or null. Until that statement has returned one, no work may follow it.
 */
export function enteringTenant(organizationId: string, userId: Prisma.Sql) {
  return sql`(SELECT to_json(membership)
    FROM app.enter_tenant(${organizationId}, ${userId}, ${USUAL_RULES}, false, false) membership)`;
}

/**
 * System access for one step of any transaction, a tenant's included. It is for what follows from
 * a change that the caller was allowed to make, and that they could not do by themselves.
 */
export async function withSystemAccess<Result>(db: Transaction, work: () => Promise<Result>) {
  const [before] = await db.$queryRaw<{ role: string }[]>`SELECT current_setting('role') AS role`;
  if (before?.role !== "app_tenant") return work();
  await db.$executeRaw`SET LOCAL role TO DEFAULT`;
  return thenRestore(work, () => db.$executeRaw`SET LOCAL role TO app_tenant`);
}

async function asTenant<Result>(
  db: Transaction,
  organizationId: string,
  userId: string | null,
  work: () => Promise<Result>,
  directoryId = "",
) {
  const swap = (settings: object) =>
    db.$queryRaw<[{ earlier: object }]>`
      SELECT app.swap_settings(${JSON.stringify(settings)}::jsonb) AS earlier`;
  const [{ earlier }] = await swap({
    role: "app_tenant",
    "app.organization_id": organizationId,
    "app.user_id": userId ?? "",
    "app.rules": USUAL_RULES,
    "app.is_system": userId === null ? "on" : "",
    "app.directory_id": directoryId,
  });
  return thenRestore(work, () => swap(earlier));
}

/**
 * Holds one step of any transaction to one organization, as the organization itself: with an owner's
 * permissions, and as no member. It asks nobody's leave, which is why it counts as system access.
 */
export function asOrganization<Result>(
  db: Transaction,
  organizationId: string,
  work: () => Promise<Result>,
) {
  return asTenant(db, organizationId, null, work);
}

/** The same as one of its members: to learn what they can see, or for a directory that acts for them. */
export function asMember<Result>(
  db: Transaction,
  member: { organizationId: string; userId: string; directoryId?: string },
  work: () => Promise<Result>,
) {
  return asTenant(db, member.organizationId, member.userId, work, member.directoryId);
}

async function thenRestore<Result>(work: () => Promise<Result>, restore: () => Promise<unknown>) {
  let result: Result;
  try {
    result = await work();
  } catch (error) {
    // A caller that catches the error must not go on with this access. An aborted transaction cannot.
    await restore().catch(() => {});
    throw error;
  }
  await restore();
  return result;
}
