import { AppError } from "@roster/auth/errors/app-error";
import { env } from "@roster/config/env";
import { lazy } from "@roster/config/lazy";
import Stripe from "stripe";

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

/** For calls that someone waits for. Jobs let the error through, and are retried. */
export async function askStripe<Result>(work: () => Promise<Result>) {
  try {
    return await work();
  } catch (cause) {
    if (!(cause instanceof Stripe.errors.StripeError)) throw cause;
    throw new AppError("SERVICE_UNAVAILABLE", { reason: "stripeUnavailable", cause });
  }
}

/** Whether Stripe may still charge for it. That includes past-due and unpaid ones. */
export const isRunning = (status: string | null | undefined) =>
  Boolean(status) && status !== "canceled" && status !== "incomplete_expired";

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
