import { systemDb } from "@roster/db/system";
import { sql } from "@roster/testing/database";
import { createTeam, createUser, newEmail } from "@roster/testing/people";
import { describe, expect, test } from "vitest";
import { useBilling } from "../billing.testing";

const { stripe, settle, reconcile, paying } = await useBilling();
const { account } = stripe;
const { state } = account;

describe("seats added to a yearly plan", () => {
  test.each(["now", "before this was asked for"])(
    "are invoiced within a month, if it began %s",
    async (began) => {
      const { subscription, addMembers, invoiced } = await paying("year");
      if (began !== "now") delete subscription.pending_invoice_item_interval;
      await addMembers(2);
      expect(invoiced()).toEqual([]);
      account.passMonth();
      expect(invoiced()).toEqual([24_000]);
    },
  );

  test("are invoiced when the organization is deleted", async () => {
    const { owner, team, addMembers, invoiced } = await paying("year");
    await addMembers(2);
    await owner.delete(team.path);
    expect(invoiced()).toEqual([24_000]);
  });
});

test("an hour in which nothing happened costs one read, however many customers there are", async () => {
  await Promise.all([paying(), paying(), paying()]);
  await reconcile();
  for (const event of state.events) event.created -= 3600;
  const requests = [];
  stripe.interfere((route, answer) => requests.push(route) && answer());
  await reconcile();
  expect(requests).toEqual(["GET events"]);
});

test("a running subscription is read again after a week, though no event tells of a change", async () => {
  const { team, subscription, plan } = await paying();
  for (const event of state.events) event.created -= 30 * 86_400;
  subscription.status = "canceled";
  const syncedAt = new Date(Date.now() - 8 * 86_400_000);
  await systemDb().billingAccount.update({
    where: { organizationId: team.id },
    data: { syncedAt },
  });
  await reconcile();
  expect(await plan()).toBe("free");
});

test("Stripe follows the name and address, until they are edited there", async () => {
  const { owner, team, customer, addMembers } = await paying();
  await owner.patch(team.path, { name: "Renamed" });
  await settle();
  expect(customer.name).toBe("Renamed");

  Object.assign(customer, { name: "Renamed GmbH", email: "ledger@example.com" });
  await addMembers(1);
  await owner.patch(team.path, { name: "Renamed again" });
  await settle();
  expect(customer).toMatchObject({ name: "Renamed GmbH", email: "ledger@example.com" });

  const billingEmail = newEmail();
  await owner.patch(team.path, { billingEmail });
  await settle();
  expect(customer).toMatchObject({ name: "Renamed GmbH", email: billingEmail });
});

test("a first payment is found although no event tells of it", async () => {
  const owner = await createUser();
  const team = await createTeam(owner);
  await stripe.subscribe(owner, team);
  stripe.events.length = 0;
  state.events.length = 0;
  await sql(
    `UPDATE "BillingAccount" SET "recheckAt" = "recheckAt" - interval '26 hours' WHERE "organizationId" = $1`,
    [team.id],
  );
  await reconcile();
  expect((await owner.get(`${team.path}/billing`)).body.plan).toBe("pro");
  expect(
    (await systemDb().billingAccount.findUnique({ where: { organizationId: team.id } })).recheckAt,
  ).toBeNull();
});

test("the portal needs no set-up at Stripe, and turns monthly into yearly", async () => {
  const { owner, team, subscription } = await paying();
  // A subscriber may still be on such a price.
  subscription.items.data[0].price.tax_behavior = "unspecified";
  const open = async () => (await owner.post(`${team.path}/billing/portal`)).body.url;
  await open();
  const body = new URLSearchParams({ action: "Switch to pro by the year" });
  await fetch(await open(), { method: "POST", body, redirect: "manual" });
  await settle();
  expect((await owner.get(`${team.path}/billing`)).body.subscription.interval).toBe("year");
  expect(state.portals).toHaveLength(1);
});
