import { assertOffered } from "@roster/auth/gate/tenancy";
import { config } from "@roster/config";
import { env } from "@roster/config/env";
import { knownPlan, PLANS } from "@roster/config/plans";
import { systemDb } from "@roster/db/system";
import { defineJob, handleJob } from "@roster/jobs";
import { historyOf, RECORDING_SCHEDULE, recordFigure } from "@roster/platform/daily-figures";
import { platformQuery } from "@roster/platform/gate";
import { z } from "zod";
import { PAYING, WITH_ACCESS } from "../status";

const figureName = () => `revenue:${config.currency}`;

/** By currency, since subscribers keep theirs when the configuration changes. */
async function monthlyRevenue() {
  const sums = await systemDb().billingAccount.groupBy({
    by: "currency",
    where: { status: { in: PAYING }, currency: { not: null } },
    _sum: { monthlyCents: true },
  });
  const all = sums.map(({ currency, _sum }) => ({
    currency: String(currency),
    cents: Math.round(_sum.monthlyCents ?? 0),
  }));
  const own = all.find(({ currency }) => currency === config.currency.toLowerCase());
  return { cents: own?.cents ?? 0, others: all.filter((each) => each !== own) };
}

export const getRevenue = platformQuery.handler(async () => {
  assertOffered("billing:read");
  const db = systemDb();
  const withStatus = (statuses: string[]) =>
    db.billingAccount.count({ where: { status: { in: statuses } } });
  const subscribed = {
    billingAccount: { is: { status: { not: null, in: WITH_ACCESS } } },
  };
  const [revenue, groups, paying, trialing, complimentary] = await Promise.all([
    monthlyRevenue(),
    db.organization.groupBy({ by: "plan", where: { deletedAt: null }, _count: true }),
    withStatus(PAYING),
    withStatus(["trialing"]),
    db.complimentaryPlan.count({ where: { organization: { deletedAt: null, NOT: subscribed } } }),
  ]);
  const plans = PLANS.map((plan) => ({
    plan,
    organizations: groups
      .filter((group) => knownPlan(group.plan) === plan)
      .reduce((sum, { _count }) => sum + _count, 0),
  }));
  const days = await historyOf(figureName(), revenue.cents);
  return { ...revenue, days, plans, paying, trialing, complimentary };
});

export const recordRevenue = handleJob(
  defineJob({ name: "record_revenue", payload: z.unknown(), schedule: RECORDING_SCHEDULE }),
  async () => {
    if (env().BILLING_ENABLED) await recordFigure(figureName(), (await monthlyRevenue()).cents);
  },
);
