import { tenantSteps } from "@roster/auth/gate/use-case";
import { organizationInput } from "@roster/auth/input/fields";
import { countSeats } from "@roster/auth/members/seats";
import { knownPlan, PLANS } from "@roster/config/plans";
import { z } from "zod";
import { ENFORCEMENTS, enforcementOf } from "./credits/enforcement";
import { settleGrants } from "./credits/spend";
import { unlessLost } from "./mirror/lost-customer";
import { billingPath as path } from "./routes";
import { givesAccess, isRunning } from "./status";
import { askStripe, stripe } from "./stripe";

const billingSchema = z.object({
  plan: z.enum(PLANS),
  seats: z.object({ used: z.int(), limit: z.int().nullable() }),
  credits: z.int().describe("The balance"),
  lifetimeCreditsUsed: z.int(),
  creditEnforcement: z.enum(ENFORCEMENTS),
  alertThresholds: z.array(z.int()),
  hasTrialLeft: z.boolean(),
  hasCustomer: z.boolean(),
  complimentary: z
    .object({ endsAt: z.date().nullable() })
    .nullable()
    .describe("Set while the plan is a gift"),
  subscription: z
    .object({
      status: z.string().nullable(),
      interval: z.string().nullable(),
      quantity: z.int().nullable().describe("The seats paid for. Null with a flat price"),
      periodEndsAt: z.date().nullable(),
      cancelsAt: z.date().nullable(),
    })
    .nullable(),
});

export type Billing = z.infer<typeof billingSchema>;

export const getBilling = tenantSteps("billing:read", { writes: false })
  .meta({ tool: "Read the plan, the seats in use and the balance of credits." })
  .route({ method: "GET", path, summary: "Read the plan, seats and credits" })
  .input(organizationInput)
  .output(billingSchema)
  .handler(async ({ input, context }) => {
    await settleGrants(input.organizationId);
    return context.transact(async (tenant) => {
      const {
        plan,
        billingAccount: account,
        complimentaryPlan,
      } = await tenant.db.organization.findFirstOrThrow({
        include: { billingAccount: true, complimentaryPlan: true },
      });
      const { balance, lifetimeUsed, alertThresholds, enforcement } =
        await tenant.db.creditAccount.findFirstOrThrow();
      return {
        plan: knownPlan(plan),
        seats: await countSeats(tenant),
        credits: Number(balance),
        lifetimeCreditsUsed: Number(lifetimeUsed),
        creditEnforcement: enforcementOf({ enforcement }),
        alertThresholds,
        hasTrialLeft: !account?.subscriptionId,
        hasCustomer: account !== null,
        complimentary: givesAccess(account?.status) ? null : complimentaryPlan,
        subscription: isRunning(account?.status) ? account : null,
      };
    });
  });

const invoiceSchema = z.object({
  id: z.string(),
  status: z.string().nullable(),
  total: z.int().describe("In the currency's smallest unit"),
  currency: z.string(),
  url: z.string().nullable(),
  createdAt: z.date(),
});

export const listInvoices = tenantSteps("billing:read", { writes: false })
  .route({
    method: "GET",
    path: `${path}/invoices`,
    summary: "List the latest invoices. The portal has all of them",
  })
  .input(organizationInput)
  .output(z.object({ items: z.array(invoiceSchema), nextCursor: z.null() }))
  .handler(async ({ context }) => {
    const account = await context.transact(({ db }) => db.billingAccount.findFirst());
    const list = (customer: string) => stripe().invoices.list({ customer, limit: 12 });
    const invoices =
      account && (await askStripe(() => unlessLost(account, () => list(account.customerId))));
    const items = (invoices?.data ?? []).map((invoice) => ({
      ...invoice,
      url: invoice.hosted_invoice_url ?? null,
      createdAt: new Date(invoice.created * 1000),
    }));
    return { items, nextCursor: null };
  });
