import { env } from "@roster/config/env";
import { daysAgo } from "@roster/config/time";
import { inBatches } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { defineJob, handleJob } from "@roster/jobs";
import { z } from "zod";
import { endExpiredPlans } from "../console/complimentary";
import { grantMonthlyCredits, thisMonth } from "../credits/ledger";
import { OVER } from "../status";
import { customerOf, EVENTS, EVERYTHING, isLiveKey, stripe } from "../stripe";
import { queueSync } from "./queue-sync";

const BATCH = 500;
const CLOCK_SLACK_MS = 60_000;

/** Stripe allows only so many reads a month, and one list of events stands for every customer. */
async function syncAfterMissedEvents() {
  const events = await stripe()
    .events.list({
      types: EVENTS,
      created: { gte: Math.floor(daysAgo(1).getTime() / 1000) },
      limit: 100,
    })
    .autoPagingToArray(EVERYTHING);
  const latest = new Map(
    events.reverse().map((event) => [customerOf(event) ?? "", event.created * 1000]),
  );
  for (const customers of inBatches([...latest.keys()])) {
    const accounts = await systemDb().billingAccount.findMany({
      where: { customerId: { in: customers } },
    });
    for (const { organizationId, customerId, syncedAt } of accounts) {
      if (Number(syncedAt) < Number(latest.get(customerId)) + CLOCK_SLACK_MS)
        await queueSync(organizationId);
    }
  }
}

/** For what no event tells: a change of key, or a day without a worker. */
async function syncStale() {
  const running = { status: { notIn: OVER } };
  const accounts = await systemDb().billingAccount.findMany({
    where: {
      OR: [
        { recheckAt: { lt: new Date() } },
        { livemode: null },
        { livemode: !isLiveKey() },
        { ...running, monthlyCents: null },
        { ...running, syncedAt: { lt: daysAgo(7) } },
        { ...running, syncedAt: { lt: daysAgo(1) }, periodEndsAt: { lt: new Date() } },
      ],
    },
    // Each try takes a ticket, so accounts that keep failing do not crowd out the rest.
    orderBy: { lastTicket: "asc" },
    take: BATCH,
  });
  for (const { organizationId } of accounts) await queueSync(organizationId);
}

async function grantDueCredits() {
  const db = systemDb();
  const where = {
    deletedAt: null,
    creditEntries: { none: { kind: "grant", createdAt: { gte: new Date(`${thisMonth()}-01`) } } },
  } as const;
  for (let after = ""; ; ) {
    const due = await db.organization.findMany({
      where: { ...where, id: { gt: after } },
      select: { id: true },
      orderBy: { id: "asc" },
      take: BATCH,
    });
    for (const { id } of due)
      await db.$transaction((transaction) => grantMonthlyCredits(transaction, id));
    if (due.length < BATCH) return;
    after = due.at(-1)?.id ?? after;
  }
}

/** Ends complimentary plans, hands out the month's credits, and repairs what a missed event left behind. */
export const reconcileBilling = handleJob(
  defineJob({ name: "reconcile_billing", payload: z.unknown(), schedule: "5 * * * *" }),
  async () => {
    if (!env().BILLING_ENABLED) return;
    await endExpiredPlans();
    await grantDueCredits();
    await syncStale();
    await syncAfterMissedEvents();
  },
);
