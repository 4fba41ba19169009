import { changesBetween } from "@roster/auth/audit/changes-between";
import { recordAudit } from "@roster/auth/audit/record-audit";
import { organizationTarget } from "@roster/auth/organizations/organization";
import { knownPlan } from "@roster/config/plans";
import type { BillingAccount, Organization, Transaction } from "@roster/db";
import { announce } from "@roster/db/live";
import type Stripe from "stripe";
import { isFlat } from "../prices";
import { givesAccess, isRunning } from "../status";
import { sendNotice } from "./notices";
import { setPlan } from "./set-plan";

const dateOf = (seconds: number | null | undefined) => (seconds ? new Date(seconds * 1000) : null);

const PER_MONTH: Record<string, number> = { day: 365 / 12, week: 52 / 12, month: 1, year: 1 / 12 };

function monthlyCentsOf({
  price: { unit_amount, recurring },
  quantity = 1,
}: Stripe.SubscriptionItem) {
  const perMonth = (PER_MONTH[recurring?.interval ?? ""] ?? 0) / (recurring?.interval_count ?? 1);
  return (unit_amount ?? 0) * quantity * perMonth;
}

function stateOf(subscription: Stripe.Subscription) {
  const { id, status, items, cancel_at, cancel_at_period_end, pause_collection } = subscription;
  const charged = pause_collection ? [] : items.data;
  const [item] = items.data;
  const periodEndsAt = dateOf(item?.current_period_end);
  return {
    plan: givesAccess(status) ? knownPlan(item?.price.metadata.plan) : null,
    subscriptionId: id,
    status,
    interval: item?.price.recurring?.interval ?? null,
    quantity: item && !isFlat(item.price) ? (item.quantity ?? null) : null,
    monthlyCents: charged.reduce((sum, each) => sum + monthlyCentsOf(each), 0),
    currency: item?.price.currency ?? null,
    periodEndsAt,
    // A scheduled cancellation may be written either way.
    cancelsAt: isRunning(status)
      ? (dateOf(cancel_at) ?? (cancel_at_period_end ? periodEndsAt : null))
      : null,
  };
}

const ENDED = { plan: null, status: "canceled", interval: null, quantity: null, cancelsAt: null };

/** Stores the subscription, or with null its end. What has not changed is not recorded or mailed again. */
export async function applySubscription(
  db: Transaction,
  account: BillingAccount & { organization: Organization },
  subscription: Stripe.Subscription | null,
) {
  const { organizationId, organization } = account;
  const { plan: subscribed, ...state } = subscription ? stateOf(subscription) : ENDED;
  const plan =
    subscribed ??
    (await db.complimentaryPlan.findUnique({ where: { organizationId } }))?.plan ??
    "free";
  const isAnother = subscription?.id !== account.subscriptionId;
  await db.billingAccount.update({
    where: { organizationId },
    data: { ...state, ...(isAnother && { creditsPlan: null, creditsMonth: null }) },
  });
  await setPlan(db, organization, plan);
  if (state.quantity !== account.quantity)
    await announce(db, { organizationId, topics: ["billing"] });

  const { status, interval, cancelsAt } = state;
  const changes = changesBetween(
    { ...account, plan: organization.plan },
    { plan, status, interval, cancelsAt },
  );
  if (!changes) return;
  const action = isRunning(status)
    ? isRunning(account.status)
      ? "billing.update"
      : "billing.subscribe"
    : "billing.cancel";
  await recordAudit(
    { db, organizationId, actor: null },
    { action, target: organizationTarget(organization), ...changes },
  );

  if (organization.deletedAt) return;
  if (changes.after.status === "past_due") await sendNotice(db, organizationId, "paymentFailed");
  if (changes.after.plan === "free") await sendNotice(db, organizationId, "planEnded");
}
