import { log } from "@roster/config/log";
import { type BillingAccount, lockOrganization } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { isRunning } from "../status";
import { hasCode } from "../stripe";
import { applySubscription } from "./apply-subscription";

/** Ends the plan. The next checkout makes a new customer. */
export async function forgetCustomer({ organizationId, customerId }: BillingAccount) {
  log().warn({ organizationId, customerId }, "Stripe no longer has this customer");
  await systemDb().$transaction(async (db) => {
    await lockOrganization(db, organizationId);
    const where = { customerId };
    const account = await db.billingAccount.findUnique({ where, include: { organization: true } });
    if (!account) return;
    if (isRunning(account.status)) await applySubscription(db, account, null);
    await db.billingAccount.delete({ where });
  });
}

/**
 * Undefined for a customer that was left behind in test mode. A live one is never missing, not even
 * when deleted, so there the key is wrong. Forgetting it would have them subscribe and pay twice.
 */
export async function unlessLost<Result>(account: BillingAccount, work: () => Promise<Result>) {
  try {
    return await work();
  } catch (error) {
    const isLost =
      hasCode(error, "resource_missing") &&
      error.message.includes(account.customerId) &&
      // Rows from before `livemode` was stored have only Stripe's word.
      (account.livemode === false || error.message.includes("exists in test mode"));
    if (!isLost) throw error;
    await forgetCustomer(account);
  }
}
