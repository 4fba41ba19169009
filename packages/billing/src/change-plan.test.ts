import { config } from "@roster/config";
import { outcomesOf } from "@roster/testing/http";
import { createCast } from "@roster/testing/people";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { useBilling } from "./billing.testing";

await vi.hoisted(async () => {
  const { config } = await import("@roster/config");
  Object.assign(config.plans, {
    studio: {
      name: "Studio",
      seats: 10,
      monthlyCredits: 20_000,
      cents: { month: 9900, year: 99_000 },
    },
    scale: { name: "Scale", seats: null, monthlyCredits: 90_000, centsPerSeat: { year: 30_000 } },
  });
});

const { stripe, settle } = await useBilling();
const { account } = stripe;
const { state } = account;
const STUDIO = { plan: "studio", interval: "month" };

/** Three members, past any trial. */
async function subscribedTo(offer) {
  const cast = await createCast();
  const post = (path, body) => cast.owner.post(`${cast.team.path}/billing${path}`, body);
  const { customer } = stripe.pay((await post("/checkout", offer)).body.url);
  const subscription = state.subscriptions.at(-1);
  const [item] = subscription.items.data;
  item.current_period_end =
    Math.floor(Date.now() / 1000) + (offer.interval === "year" ? 365 : 30) * 86_400;
  account.change(subscription.id, { status: "active" });
  await settle();
  const invoices = () => state.invoices.filter((each) => each.customer === customer && each.total);
  const billing = async () => (await cast.owner.get(`${cast.team.path}/billing`)).body;
  return {
    ...cast,
    post,
    customer,
    subscription,
    item,
    invoices,
    billing,
    charges: () => invoices().map(({ total }) => total),
  };
}

test("a flat price is paid once, however many members there are", async () => {
  const { owner, member, team, item, charges, billing } = await subscribedTo(STUDIO);
  await owner.delete(`${team.path}/members/${member.id}`);
  await settle();
  expect([item.quantity, charges()]).toEqual([1, [9900]]);
  expect(await billing()).toMatchObject({
    plan: "studio",
    seats: { limit: 10 },
    subscription: { quantity: null },
  });
});

test("a change costs what its preview said, and counts seats only where they are priced", async () => {
  const { post, item, charges, billing, owner, team } = await subscribedTo({
    plan: "pro",
    interval: "month",
  });
  expect((await post("/plan/preview", STUDIO)).body).toEqual({
    dueNow: 6300,
    perPeriod: 9900,
    currency: "usd",
  });
  expect(charges()).toEqual([]);
  expect((await post("/plan", STUDIO)).body).toEqual({ url: null });
  expect([(await billing()).plan, item.quantity, charges()]).toEqual(["studio", 1, [6300]]);

  await post("/plan", { plan: "scale", interval: "year" });
  await settle();
  expect([(await billing()).plan, item.quantity, charges()]).toEqual(["scale", 3, [6300, 80_100]]);
  const { items } = (await owner.get(`${team.path}/audit?action=billing.change`)).body;
  expect(items.map(({ actor }) => actor.id)).toEqual([owner.id, owner.id]);
});

test("asked for twice at once, or again after a lost answer, it is charged once", async () => {
  const first = await subscribedTo({ plan: "pro", interval: "month" });
  expect(await outcomesOf([first.post("/plan", STUDIO), first.post("/plan", STUDIO)])).toEqual([
    "ok",
    "ok",
  ]);
  expect(first.charges()).toEqual([6300]);

  const second = await subscribedTo({ plan: "pro", interval: "month" });
  stripe.interfere((route, answer) => {
    const reply = answer();
    return route === "POST subscriptions/:id" ? "hang up" : reply;
  });
  expect((await second.post("/plan", STUDIO)).body.message).toMatch(/may not have been made/);
  expect((await second.post("/plan", STUDIO)).outcome).toBe("ok");
  expect([(await second.billing()).plan, second.charges()]).toEqual(["studio", [6300]]);
});

test("with a declined card the old plan stays until the invoice is paid", async () => {
  const { post, customer, invoices, billing } = await subscribedTo({
    plan: "pro",
    interval: "month",
  });
  account.declined.add(customer);
  const { url } = (await post("/plan", STUDIO)).body;
  await settle();
  expect(await billing()).toMatchObject({ plan: "pro", subscription: { status: "active" } });
  expect(invoices()).toMatchObject([{ status: "open", hosted_invoice_url: url }]);
  account.payInvoice(invoices()[0].id);
  await settle();
  expect((await billing()).plan).toBe("studio");
});

test("a change is refused without a subscription, when past due, and to terms that are not offered", async () => {
  const { post, subscription, charges } = await subscribedTo(STUDIO);
  const refusal = async (path, offer) => (await post(path, offer)).body.message;
  for (const path of ["/plan", "/plan/preview", "/checkout"])
    expect(await refusal(path, { plan: "scale", interval: "month" })).toMatch(/not offered/);
  expect(await refusal("/plan", { plan: "free", interval: "month" })).toMatch(/^plan:/);
  const pro = { plan: "pro", interval: "month" };
  account.change(subscription.id, { cancel_at_period_end: true });
  expect(await refusal("/plan", pro)).toMatch(/Renew it/);
  account.change(subscription.id, { status: "past_due" });
  expect(await refusal("/plan", pro)).toMatch(/Settle the open invoice/);
  account.change(subscription.id, { status: "canceled" });
  expect(await refusal("/plan", pro)).toMatch(/no subscription/);
  expect(charges()).toEqual([9900]);
});

test("whichever plans are passed through, the credits are those of the last", async () => {
  const plans = fc.array(fc.constantFrom("pro", "studio", "scale"), { minLength: 2, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(plans, async ([first, ...later]) => {
      const { post, billing } = await subscribedTo({ plan: first, interval: "year" });
      const others = (await billing()).credits - config.plans[first].monthlyCredits;
      for (const plan of later) {
        await post("/plan", { plan, interval: "year" });
        const { credits, lifetimeCreditsUsed } = await billing();
        // The grant runs down between the steps.
        expect(Math.abs(credits - others - config.plans[plan].monthlyCredits)).toBeLessThan(20);
        expect(lifetimeCreditsUsed).toBe(0);
      }
    }),
    { seed: 14, numRuns: 4 },
  );
});

test("a new subscription to a smaller plan takes back nothing of the one that ended", async () => {
  const { post, billing, subscription } = await subscribedTo({ plan: "scale", interval: "year" });
  const { credits } = await billing();
  account.change(subscription.id, { status: "canceled" });
  stripe.pay((await post("/checkout", STUDIO)).body.url);
  await settle();
  expect((await billing()).credits).toBe(credits + 20_000);
});

test("a trial does not carry over to a plan that has none", async () => {
  const { post, billing, subscription, charges } = await subscribedTo({
    plan: "pro",
    interval: "month",
  });
  account.change(subscription.id, { status: "trialing" });
  expect((await post("/plan/preview", { plan: "pro", interval: "year" })).body.dueNow).toBe(0);
  expect((await post("/plan/preview", STUDIO)).body.dueNow).toBe(9900);
  await post("/plan", STUDIO);
  expect([(await billing()).subscription.status, charges()]).toEqual(["active", [9900]]);
});

test("a larger plan that is only tried brings its credits when the trial ends", async () => {
  const { post, billing, subscription, item } = await subscribedTo({
    plan: "pro",
    interval: "month",
  });
  const { credits } = await billing();
  item.price = { ...item.price, metadata: { plan: "scale" } };
  account.change(subscription.id, { status: "trialing" });
  await post("/refresh");
  expect(await billing()).toMatchObject({ plan: "scale", credits });
  account.change(subscription.id, { status: "active" });
  await post("/refresh");
  expect((await billing()).credits - credits).toBeCloseTo(85_000, -2);
});

test("someone who pays by bank debit can change plan too", async () => {
  const { post, customer, billing, charges } = await subscribedTo({
    plan: "pro",
    interval: "month",
  });
  account.payingByDebit.add(customer);
  await post("/plan", STUDIO);
  expect([(await billing()).plan, charges()]).toEqual(["studio", [6300]]);
});

test("the portal offers only prices that mean the same by the quantity", async () => {
  const { post } = await subscribedTo(STUDIO);
  const page = await (await fetch((await post("/portal")).body.url)).text();
  expect([...page.matchAll(/>Switch to (.*?)</g)].map(([, offer]) => offer)).toEqual([
    "studio by the year",
  ]);
});

test.each([
  [
    { promotionCodes: false, tax: "off" },
    { takesPromotionCodes: false, addsTax: false },
  ],
  [
    { promotionCodes: true, tax: "inclusive" },
    { takesPromotionCodes: true, addsTax: true, price: { tax_behavior: "inclusive" } },
  ],
  [
    { promotionCodes: false, tax: "exclusive" },
    { addsTax: true, price: { tax_behavior: "exclusive" } },
  ],
])("checkout follows %j", async (checkout, order) => {
  const before = config.checkout;
  config.checkout = checkout;
  onTestFinished(() => void Object.assign(config, { checkout: before }));
  const { owner, team } = await createCast();
  const orderAt = async (path, body) =>
    state.orders[
      (await owner.post(`${team.path}/billing/${path}`, body)).body.url.split("/").at(-1)
    ];
  expect(await orderAt("checkout", STUDIO)).toMatchObject(order);
  expect(await orderAt("top-up")).toMatchObject({ ...order, takesPromotionCodes: false });
});
