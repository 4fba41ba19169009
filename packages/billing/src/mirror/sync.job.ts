import { env } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { defineJob, handleJob } from "@roster/jobs";
import { z } from "zod";
import { grantMonthlyCredits, thisMonth } from "../credits/ledger";
import { stripe } from "../stripe";
import { mirror } from "./mirror";
import { billingContact } from "./notices";
import { queueSync } from "./queue-sync";

const BATCH = 500;

/** Brings both sides in line: first our copy, then what Stripe should know from us. */
export const syncBilling = handleJob(
  defineJob({ name: "sync_billing", payload: z.object({ organizationId: z.string() }) }),
  async ({ organizationId }) => {
    const state = env().BILLING_ENABLED && (await mirror(organizationId));
    if (!state) return;
    const { activeMemberCount: quantity, deletedAt } =
      await systemDb().organization.findUniqueOrThrow({ where: { id: organizationId } });

    // A checkout can be finished in the moment that another is, or that the organization is deleted.
    const unwanted = state.running.slice(deletedAt ? 0 : 1);
    for (const { id } of unwanted)
      await stripe().subscriptions.cancel(id, { prorate: true, invoice_now: true });
    const subscription = deletedAt ? undefined : state.running[0];
    const item = subscription?.items.data[0];
    const isMiscounted = subscription && item && item.quantity !== quantity;
    // The whole number rather than a difference, so that repeating it changes nothing.
    if (isMiscounted)
      await stripe().subscriptions.update(subscription.id, { items: [{ id: item.id, quantity }] });
    if (isMiscounted || unwanted.length > 0) await mirror(organizationId);

    const { name, addresses } = await billingContact(systemDb(), organizationId);
    const customer = await stripe().customers.retrieve(state.customerId);
    const email = addresses[0] ?? "";
    if (!customer.deleted && (customer.name !== name || (customer.email ?? "") !== email))
      await stripe().customers.update(customer.id, { name, email });
  },
);

/** Repairs what a missed event left behind, and hands out the month's credits. */
export const reconcileBilling = handleJob(
  defineJob({ name: "reconcile_billing", payload: z.unknown(), schedule: "5 * * * *" }),
  async () => {
    if (!env().BILLING_ENABLED) return;
    const db = systemDb();
    for (const { organizationId } of await db.billingAccount.findMany({
      select: { organizationId: true },
    }))
      await queueSync(organizationId);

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
  },
);
