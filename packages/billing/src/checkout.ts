import { AppError } from "@roster/auth/errors/app-error";
import { tenantSteps } from "@roster/auth/gate/use-case";
import { organizationInput } from "@roster/auth/input/fields";
import { config } from "@roster/config";
import { INTERVALS, type Interval, PAID_PLANS, type PaidPlan } from "@roster/config/plans";
import { z } from "zod";
import { ensureCustomer } from "./mirror/customer";
import { mirror } from "./mirror/mirror";
import { billingPath as path, redirectSchema } from "./routes";
import { askStripe, openCheckoutsOf, stripe } from "./stripe";

const managing = tenantSteps("billing:manage", { writes: true });

/** Prices come from roster.config.ts. Another amount is another key, so subscribers keep theirs. */
async function priceOf(plan: PaidPlan, interval: Interval) {
  const { currency } = config;
  const amount = config.plans[plan].centsPerSeat[interval];
  const key = [plan, interval, currency, amount].join("_");
  const { data } = await stripe().prices.list({ lookup_keys: [key], active: true });
  if (data[0]) return data[0];
  const product_data = { name: `${config.name} ${config.plans[plan].name}` };
  return stripe().prices.create({
    currency,
    unit_amount: amount,
    recurring: { interval },
    lookup_key: key,
    transfer_lookup_key: true,
    product_data,
    metadata: { plan },
  });
}

const returnUrls = (pageUrl: string) => ({
  success_url: `${pageUrl}?checkout=done`,
  cancel_url: pageUrl,
});

/** Leaves one checkout open, so that two tabs or two admins cannot both pay. */
async function keepNewestCheckout(customer: string) {
  const [newest, ...older] = await openCheckoutsOf(customer);
  // Another request may be expiring the same ones.
  await Promise.allSettled(older.map(({ id }) => stripe().checkout.sessions.expire(id)));
  return newest;
}

export const startCheckout = managing
  .route({ method: "POST", path: `${path}/checkout`, summary: "Get the URL at which to subscribe" })
  .input(organizationInput.extend({ plan: z.enum(PAID_PLANS), interval: z.enum(INTERVALS) }))
  .output(redirectSchema)
  .handler(({ input: { organizationId, plan, interval }, context }) =>
    askStripe(async () => {
      const { customer, pageUrl } = await ensureCustomer(organizationId);
      const state = await mirror(organizationId);
      if (state?.running.length) throw new AppError("BAD_REQUEST", { reason: "alreadySubscribed" });

      const { activeMemberCount: quantity } = await context.transact(({ db }) =>
        db.organization.findFirstOrThrow(),
      );
      const trialDays = state?.hasSubscribedBefore ? 0 : config.plans[plan].trialDays;
      const session = await stripe().checkout.sessions.create({
        mode: "subscription",
        customer,
        line_items: [{ price: (await priceOf(plan, interval)).id, quantity }],
        subscription_data: { trial_period_days: trialDays || undefined },
        ...returnUrls(pageUrl),
      });
      return { url: ((await keepNewestCheckout(customer)) ?? session).url ?? pageUrl };
    }),
  );

export const startTopUp = managing
  .route({
    method: "POST",
    path: `${path}/top-up`,
    summary: "Get the URL at which to buy a pack of credits",
  })
  .input(organizationInput)
  .output(redirectSchema)
  .handler(({ input }) =>
    askStripe(async () => {
      const { customer, pageUrl } = await ensureCustomer(input.organizationId);
      const { credits, cents } = config.credits.pack;
      const price_data = {
        currency: config.currency,
        unit_amount: cents,
        product_data: { name: `${config.name}: ${credits} credits` },
      };
      const { url } = await stripe().checkout.sessions.create({
        mode: "payment",
        customer,
        line_items: [{ price_data, quantity: 1 }],
        metadata: { credits },
        invoice_creation: { enabled: true },
        ...returnUrls(pageUrl),
      });
      return { url: url ?? pageUrl };
    }),
  );
