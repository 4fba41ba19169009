import { AppError } from "@roster/auth/errors/app-error";
import type { Person } from "@roster/auth/gate/context";
import { emailSchema, idSchema, searchSchema } from "@roster/auth/input/fields";
import { keyset, pageInput } from "@roster/auth/input/paging";
import { env } from "@roster/config/env";
import { currentRequest } from "@roster/config/request-scope";
import { containing, lockKey, type Transaction } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { sealMail, sendNoticeJob } from "@roster/email/queue";
import { enqueue } from "@roster/jobs";
import { z } from "zod";
import { platformMutation, platformQuery } from "./gate";
import { domainTarget, recordPlatformEvent } from "./record-event";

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
  const mails = approved.map(({ email, locale }) => {
    const url = `${env().APP_URL}/sign-up?${new URLSearchParams({ invited: "1", email })}`;
    return sealMail(
      { template: "signUpApproved", to: email, url },
      locale ?? currentRequest()?.language,
    );
  });
  await enqueue(db, sendNoticeJob, mails);
  return approved;
}

/** Whether or not it is on the list. A command on the server has no admin. */
export async function approveAddress(db: Transaction, admin: Person | null, email: string) {
  await db.waitlistEntry.createMany({ data: { email }, skipDuplicates: true });
  if ((await approve(db, { email })).length > 0)
    await recordPlatformEvent(db, admin, { action: "approveSignUp", target: domainTarget(email) });
}

export const approveSignUp = platformMutation
  .input(z.object({ email: emailSchema }))
  .handler(({ input: { email }, context }) =>
    systemDb().$transaction(async (db) => {
      if (await db.user.count({ where: { email, onboardedAt: { not: null } } }))
        throw new AppError("BAD_REQUEST", { reason: "hasAccountAlready", field: "email" });
      await approveAddress(db, context.user, email);
    }),
  );

export const approveOldest = platformMutation
  .input(z.object({ count: z.int().min(1).max(MOST_AT_ONCE) }))
  .handler(({ input: { count }, context }) =>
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
        await recordPlatformEvent(db, context.user, { action: "approveOldest", target });
      return { approved: length };
    }),
  );

/** It also takes an approval back, up to the person's first session. */
export const removeFromWaitlist = platformMutation
  .input(z.object({ id: idSchema }))
  .handler(({ input: { id }, context }) =>
    systemDb().$transaction(async (db) => {
      const { email } = await db.waitlistEntry.delete({ where: { id } });
      const target = domainTarget(email);
      await recordPlatformEvent(db, context.user, { action: "removeFromWaitlist", target });
    }),
  );
