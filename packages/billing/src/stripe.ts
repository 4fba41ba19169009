import { AppError } from "@roster/auth/errors/app-error";
import { env } from "@roster/config/env";
import { lazy } from "@roster/config/lazy";
import Stripe from "stripe";

/** Programs import them from here. */
export { givesAccess, isRunning } from "./status";

const TIMEOUT_MS = 8000;

/** The SDK repeats a request under one idempotency key, so a lost answer does nothing twice. */
export const stripe = lazy(() => {
  const { STRIPE_SECRET_KEY = "", STRIPE_API_URL } = env();
  const url = STRIPE_API_URL ? new URL(STRIPE_API_URL) : undefined;
  const server = url && {
    host: url.hostname,
    port: url.port || undefined,
    protocol: url.protocol === "http:" ? ("http" as const) : undefined,
  };
  return new Stripe(STRIPE_SECRET_KEY, {
    timeout: TIMEOUT_MS,
    maxNetworkRetries: 1,
    telemetry: false,
    ...server,
  });
});

export const isLiveKey = () => /^[sr]k_live_/.test(env().STRIPE_SECRET_KEY ?? "");

export const hasCode = (error: unknown, code: string): error is Stripe.errors.StripeError =>
  error instanceof Stripe.errors.StripeError && error.code === code;

/** Trying again would not help: the key or the account has to be mended. */
const SETUP_FAULTS = [400, 401, 403, 404];

/** For calls that someone waits for. Jobs let the error through, and are retried. */
export async function askStripe<Result>(
  work: () => Promise<Result>,
  whenSilent: "stripeUnavailable" | "stripeUnsure" = "stripeUnavailable",
) {
  try {
    return await work();
  } catch (cause) {
    if (!(cause instanceof Stripe.errors.StripeError)) throw cause;
    const reason = SETUP_FAULTS.includes(cause.statusCode ?? 0) ? "stripeRefused" : whenSilent;
    throw new AppError("SERVICE_UNAVAILABLE", { reason, cause });
  }
}

/** What the webhook must hear of. The hourly reconciliation looks for the same. */
export const EVENTS: Stripe.Event.Type[] = [
  "customer.subscription.created",
  "customer.subscription.updated",
  "customer.subscription.deleted",
  "customer.subscription.paused",
  "customer.subscription.resumed",
  "customer.subscription.pending_update_expired",
  "checkout.session.completed",
  "checkout.session.async_payment_succeeded",
];

export function customerOf({ data }: Stripe.Event) {
  const { customer } = data.object as { customer?: unknown };
  return typeof customer === "string" ? customer : undefined;
}

export const EVERYTHING = { limit: 10_000 };

/** Oldest first. */
export async function subscriptionsOf(customer: string) {
  const newestFirst = await stripe()
    .subscriptions.list({ customer, status: "all", limit: 100 })
    .autoPagingToArray(EVERYTHING);
  return newestFirst.reverse();
}

/** Newest first. */
export async function openCheckoutsOf(customer: string) {
  const { data } = await stripe().checkout.sessions.list({ customer, status: "open", limit: 100 });
  return data.filter(({ mode }) => mode === "subscription");
}
