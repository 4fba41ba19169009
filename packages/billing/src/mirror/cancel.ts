import { env } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { askStripe, isRunning, openCheckoutsOf, stripe, subscriptionsOf } from "../stripe";

/** Runs before an organization is deleted. It asks Stripe, since our copy may be behind. */
export async function cancelBilling(organizationId: string, rehearse?: () => Promise<void>) {
  const account =
    env().BILLING_ENABLED &&
    (await systemDb().billingAccount.findUnique({ where: { organizationId } }));
  if (!account) return;
  // A cancellation cannot be taken back if the deletion is then refused.
  await rehearse?.();
  await askStripe(async () => {
    for (const { id } of await openCheckoutsOf(account.customerId))
      await stripe().checkout.sessions.expire(id);
    for (const { id, status } of await subscriptionsOf(account.customerId)) {
      if (isRunning(status)) await stripe().subscriptions.cancel(id);
    }
  });
}
