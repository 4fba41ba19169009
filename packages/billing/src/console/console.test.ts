import { systemDb } from "@roster/db/system";
import { createPlatformAdmin, impersonated } from "@roster/testing/delegates";
import { outcomesOf } from "@roster/testing/http";
import { auditActions, createCast, createTeam, createUser, visitor } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { expect, test } from "vitest";
import { useBilling } from "../billing.testing";
import { router } from "../console-router";
import { reconcileBilling } from "../mirror/reconcile.job";
import { stripe as sdk } from "../stripe";
import { recordRevenue } from "./revenue";

const { stripe, mail, settle } = await useBilling();
const root = await createPlatformAdmin();
const { getRevenue, giveCredits, giveComplimentaryPlan, endComplimentaryPlan } =
  router.billingConsole;
const reason = "Ticket 42";

async function customer(roles) {
  const owner = await createUser();
  const team = await createTeam(owner, roles);
  const refresh = () => owner.post(`${team.path}/billing/refresh`);
  return {
    owner,
    team,
    refresh,
    read: async () => (await owner.get(`${team.path}/billing`)).body,
    give: (more) => root.call(giveComplimentaryPlan, { id: team.id, plan: "pro", reason, ...more }),
    end: () => root.call(endComplimentaryPlan, { id: team.id, reason }),
    async subscribe(interval, status = "active") {
      const subscription = Object.assign(await stripe.subscribe(owner, team, interval), { status });
      await refresh();
      return subscription;
    },
  };
}

test("only a platform admin in person reaches any of it, and only with billing", async () => {
  const { team, owner } = await createCast();
  const callers = [visitor, owner, await impersonated(root, await createPlatformAdmin())];
  const input = { id: team.id, plan: "pro", amount: 1, key: "k", reason };
  for (const useCase of Object.values(router.billingConsole))
    expect(await outcomesOf(callers.map((by) => by.call(useCase, input)))).toEqual(
      Array(3).fill("404 NOT_FOUND"),
    );
  withSettings({ BILLING_ENABLED: false });
  for (const useCase of Object.values(router.billingConsole))
    expect((await root.call(useCase, input)).outcome).toBe("501 ORG_NOT_CONFIGURED");
});

test("a gift sent five times counts once, beside the month's credits, and the customer never sees the reason", async () => {
  const { owner, team, read } = await customer();
  const give = (more) =>
    root.call(giveCredits, { id: team.id, amount: 500, key: "one", reason, ...more });
  await Promise.all([1, 2, 3, 4, 5].map(() => give()));
  expect((await give({ amount: 900 })).body.reason).toBe("givenAlready");
  for (const bad of [{ amount: 0 }, { amount: -5 }, { amount: 1.5 }, { reason: "" }])
    expect((await give({ key: "two", ...bad })).outcome).toBe("400 BAD_REQUEST");
  expect(await read()).toMatchObject({ credits: 600, lifetimeCreditsUsed: 0 });

  expect(await systemDb().platformEvent.findMany({ where: { targetId: team.id } })).toMatchObject([
    { action: "giveCredits", detail: "500", reason },
  ]);
  const seen = JSON.stringify([
    (await owner.get(`${team.path}/audit`)).body,
    (await owner.get(`${team.path}/credits`)).body,
  ]);
  expect(seen).toContain("billing.gift");
  expect(seen).not.toContain(reason);
});

test("a complimentary plan gives its seats and credits once, and ends by hand or on its day", async () => {
  const { owner, team, read, give, end } = await customer();
  expect((await read()).credits).toBe(100);
  await give();
  expect(await read()).toMatchObject({
    plan: "pro",
    seats: { limit: null },
    credits: 5100,
    complimentary: { endsAt: null },
  });
  await Promise.all([end(), end()]);
  expect(await read()).toMatchObject({ plan: "free", complimentary: null });
  expect(await mail.allTo(owner.email)).toHaveLength(1);

  expect((await give({ endsAt: "2020-01-01T00:00:00Z" })).body.fields).toHaveProperty("endsAt");
  await give({ endsAt: new Date(Date.now() + 3_600_000).toISOString() });
  await reconcileBilling.run({});
  expect(await read()).toMatchObject({ plan: "pro", credits: 5100 });
  await systemDb().complimentaryPlan.update({
    where: { organizationId: team.id },
    data: { endsAt: new Date() },
  });
  await reconcileBilling.run({});
  expect((await read()).plan).toBe("free");
  expect(
    (await auditActions(team)).filter((action) => action.endsWith("complimentary.end")),
  ).toHaveLength(2);
});

test("a subscriber cannot be given one, and Stripe's news of a cancelled subscription does not end one", async () => {
  const { read, give, subscribe, refresh } = await customer();
  const { id } = await subscribe();
  expect((await give()).body.reason).toBe("stillSubscribed");
  await sdk().subscriptions.cancel(id);
  await refresh();
  await give();
  await refresh();
  await settle();
  expect(await read()).toMatchObject({ plan: "pro", subscription: null });
});

test("ending one leaves a plan that has since been paid for, also when both happen at once", async () => {
  for (let round = 0; round < 4; round++) {
    const { owner, team, read, give, end, refresh } = await customer();
    await give();
    const { id } = await stripe.subscribe(owner, team);
    if (round === 0) await refresh();
    await Promise.all([refresh(), end()]);
    expect(await read()).toMatchObject({ plan: "pro", complimentary: null });
    await sdk().subscriptions.cancel(id);
    await refresh();
  }
});

test("revenue is a month of what paying subscribers owe, without trials, gifts or those who left", async () => {
  const revenue = async () => (await root.call(getRevenue)).body;
  const before = await revenue();
  await (await customer({ member: [await createUser()] })).subscribe("month");
  await (await customer()).subscribe("year", "past_due");
  await (await customer()).subscribe("month", "trialing");
  await (await customer()).subscribe("month", "canceled");
  await (await customer()).give();

  await recordRevenue.run({});
  const after = await revenue();
  const gained = (pick) => pick(after) - pick(before);
  expect(gained(({ cents }) => cents)).toBe(2 * 1200 + 12_000 / 12);
  expect(["paying", "trialing", "complimentary"].map((name) => gained((all) => all[name]))).toEqual(
    [2, 1, 1],
  );
  expect(gained(({ plans }) => plans.find(({ plan }) => plan === "pro").organizations)).toBe(4);
  expect(await systemDb().dailyFigure.findMany({ where: { name: "revenue:usd" } })).toMatchObject([
    { value: BigInt(after.cents) },
  ]);
});

test("revenue follows what was changed at Stripe, and a subscriber with a gift counts once", async () => {
  const revenue = async () => (await root.call(getRevenue)).body;
  const before = await revenue();
  const { give, subscribe, refresh } = await customer();
  await give();
  const subscription = await subscribe("month");
  const [item] = subscription.items.data;
  const recurring = { ...item.price.recurring, interval_count: 3 };
  item.price = { ...item.price, unit_amount: 3600, recurring };
  await refresh();
  expect(await revenue()).toMatchObject({
    cents: before.cents + 1200,
    paying: before.paying + 1,
    complimentary: before.complimentary,
  });
  subscription.pause_collection = { behavior: "void" };
  await refresh();
  expect((await revenue()).cents).toBe(before.cents);
});

test("a subscription from before amounts were kept gets its amount within the hour", async () => {
  const { team, subscribe } = await customer();
  await subscribe();
  await settle();
  const where = { organizationId: team.id };
  const syncedAt = new Date(Date.now() + 120_000);
  await systemDb().billingAccount.update({
    where,
    data: { monthlyCents: null, currency: null, syncedAt, recheckAt: null },
  });
  await reconcileBilling.run({});
  await mail.drain();
  expect(await systemDb().billingAccount.findUnique({ where })).toMatchObject({
    monthlyCents: 1200,
    currency: "usd",
  });
});
