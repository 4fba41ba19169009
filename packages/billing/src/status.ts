/** What a subscription's status at Stripe means here. */

/** A late payment keeps the plan for as long as Stripe keeps trying. */
export const PAYING = ["active", "past_due"];
export const WITH_ACCESS = [...PAYING, "trialing"];
export const OVER = ["canceled", "incomplete_expired"];

type Status = string | null | undefined;

export const givesAccess = (status: Status) => WITH_ACCESS.includes(status ?? "");

/** Whether Stripe may still charge for it. That includes past-due and unpaid ones. */
export const isRunning = (status: Status) => Boolean(status && !OVER.includes(status));
