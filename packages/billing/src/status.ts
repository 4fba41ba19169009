/** What a subscription's status at Stripe means here. */

/** A late payment keeps the plan for as long as Stripe keeps trying. */
export const givesAccess = (status: string | null | undefined) =>
  ["trialing", "active", "past_due"].includes(status ?? "");

/** Whether Stripe may still charge for it. That includes past-due and unpaid ones. */
export const isRunning = (status: string | null | undefined) =>
  Boolean(status) && status !== "canceled" && status !== "incomplete_expired";
