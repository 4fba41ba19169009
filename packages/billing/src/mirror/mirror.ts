import { lockOrganization } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { addCredits, grantMonthlyCredits } from "../credits/ledger";
import { isRunning } from "../status";
import { EVERYTHING, isLiveKey, stripe, subscriptionsOf } from "../stripe";
import { applySubscription } from "./apply-subscription";
import { unlessLost } from "./lost-customer";

async function paidTopUps(customer: string) {
  const sessions = await stripe()
    .checkout.sessions.list({ customer, status: "complete", limit: 100 })
    .autoPagingToArray(EVERYTHING);
  return sessions.flatMap(({ id, payment_status, metadata }) =>
    payment_status === "paid" && metadata?.credits
      ? [{ key: `topUp:${id}`, amount: Number(metadata.credits) }]
      : [],
  );
}

/**
 * Copies Stripe's present state. Events only say when to do so, never what to write, so their
 * order and number do not matter.
 */
export async function mirror(organizationId: string) {
  const where = { organizationId };
  const [taken] = await systemDb().billingAccount.updateManyAndReturn({
    where,
    data: { lastTicket: { increment: 1 } },
  });
  if (!taken) return undefined;
  const { customerId, lastTicket: ticket } = taken;
  const syncedAt = new Date();
  const fetched = await unlessLost(taken, () =>
    Promise.all([subscriptionsOf(customerId), paidTopUps(customerId)]),
  );
  if (!fetched) return undefined;
  const [subscriptions, topUps] = fetched;
  const running = subscriptions.filter(({ status }) => isRunning(status));
  const current = running[0] ?? subscriptions.at(-1);

  await systemDb().$transaction(async (db) => {
    await lockOrganization(db, organizationId);
    const account = await db.billingAccount.findUnique({
      where: { customerId },
      include: { organization: true },
    });
    if (account && ticket > account.appliedTicket) {
      const recheckAt = account.recheckAt && account.recheckAt > syncedAt ? undefined : null;
      await db.billingAccount.update({
        where,
        data: { appliedTicket: ticket, syncedAt, recheckAt, livemode: isLiveKey() },
      });
      if (current) await applySubscription(db, account, current);
    }
    await addCredits(db, organizationId, "topUp", topUps);
    await grantMonthlyCredits(db, organizationId);
  });
  return { customerId, running, hasSubscribedBefore: subscriptions.length > 0 };
}
