import { AppError } from "@roster/auth/errors/app-error";
import type { Person } from "@roster/auth/gate/context";
import { mailApproval } from "@roster/auth/identity/waitlist";
import { emailSchema, idSchema, searchSchema } from "@roster/auth/input/fields";
import { keyset, pageInput } from "@roster/auth/input/paging";
import { containing, lockKey, type Transaction } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { platformMutation, platformQuery } from "./gate";
import { domainTarget, optionalReason, recordPlatformEvent } from "./record-event";

const MOST_AT_ONCE = 1000;
const oldestFirst = keyset("id", "asc");

export const listWaitlist = platformQuery
  .input(z.object({ ...pageInput, q: searchSchema, approved: z.boolean().default(false) }))
  .handler(async ({ input }) => {
    const entries = await systemDb().waitlistEntry.findMany(
      oldestFirst.query(input, {
        approvedAt: input.approved ? { not: null } : null,
        email: input.q ? containing(input.q) : undefined,
      }),
    );
    return oldestFirst.page(input, entries, (entry) => entry);
  });

export const countWaiting = () => systemDb().waitlistEntry.count({ where: { approvedAt: null } });

/** Returns the entries that were still waiting, and so are told. */
async function approve(db: Transaction, where: { id: { in: string[] } } | { email: string }) {
  const approved = await db.waitlistEntry.updateManyAndReturn({
    where: { ...where, approvedAt: null },
    data: { approvedAt: new Date() },
  });
  await mailApproval(db, approved);
  return approved;
}

/** Whether or not it is on the list. A command on the server has no admin. */
export async function approveAddress(
  db: Transaction,
  admin: Person | null,
  email: string,
  reason?: string,
) {
  await db.waitlistEntry.createMany({ data: { email }, skipDuplicates: true });
  if ((await approve(db, { email })).length > 0)
    await recordPlatformEvent(db, admin, {
      action: "approveSignUp",
      target: domainTarget(email),
      reason,
    });
}

export const approveSignUp = platformMutation
  .input(z.object({ email: emailSchema, reason: optionalReason }))
  .handler(({ input: { email, reason }, context }) =>
    systemDb().$transaction(async (db) => {
      if (await db.user.count({ where: { email, onboardedAt: { not: null } } }))
        throw new AppError("BAD_REQUEST", { reason: "hasAccountAlready", field: "email" });
      await approveAddress(db, context.user, email, reason);
    }),
  );

export const approveOldest = platformMutation
  .input(z.object({ count: z.int().min(1).max(MOST_AT_ONCE), reason: optionalReason }))
  .handler(({ input: { count, reason }, context }) =>
    systemDb().$transaction(async (db) => {
      // Or two admins would pick the same people.
      await lockKey(db, "waitlist");
      const next = await db.waitlistEntry.findMany({
        ...oldestFirst.query({ limit: count }, { approvedAt: null }),
        take: count,
      });
      const { length } = await approve(db, { id: { in: next.map(({ id }) => id) } });
      const target = { id: "waitlist", name: `${length}` };
      if (length > 0)
        await recordPlatformEvent(db, context.user, { action: "approveOldest", target, reason });
      return { approved: length };
    }),
  );

/** It also takes an approval back, up to the person's first session. */
export const removeFromWaitlist = platformMutation
  .input(z.object({ id: idSchema, reason: optionalReason }))
  .handler(({ input: { id, reason }, context }) =>
    systemDb().$transaction(async (db) => {
      const { email } = await db.waitlistEntry.delete({ where: { id } });
      const target = domainTarget(email);
      await recordPlatformEvent(db, context.user, { action: "removeFromWaitlist", target, reason });
    }),
  );
