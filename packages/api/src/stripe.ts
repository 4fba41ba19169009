import { receiveEvent } from "@roster/billing/mirror/receive-event";
import { env } from "@roster/config/env";
import { endpoint } from "./http/endpoint";

export const handleStripeEvent = endpoint(async (request) => {
  if (!env().BILLING_ENABLED) return undefined;
  await receiveEvent(await request.text(), request.headers.get("stripe-signature") ?? "");
  return Response.json({ received: true });
});
