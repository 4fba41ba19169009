import { env } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { isRunning } from "../status";
import { askStripe, openCheckoutsOf, stripe, subscriptionsOf } from "../stripe";
import { unlessLost } from "./lost-customer";

async function cancelAll(customer: string) {
  for (const { id } of await openCheckoutsOf(customer)) await stripe().checkout.sessions.expire(id);
  for (const { id, status } of await subscriptionsOf(customer)) {
    // Without a last invoice, Stripe drops what is owed for seats added since the one before.
    if (isRunning(status)) await stripe().subscriptions.cancel(id, { invoice_now: true });
  }
}

/** Runs before an organization is deleted. It asks Stripe, since our copy may be behind. */
export async function cancelBilling(organizationId: string, rehearse?: () => Promise<void>) {
  const account =
    env().BILLING_ENABLED &&
    (await systemDb().billingAccount.findUnique({ where: { organizationId } }));
  if (!account) return;
  // A cancellation cannot be taken back if the deletion is then refused.
  await rehearse?.();
  await askStripe(() => unlessLost(account, () => cancelAll(account.customerId)));
}
