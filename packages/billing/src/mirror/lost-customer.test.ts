import { systemDb } from "@roster/db/system";
import { sql } from "@roster/testing/database";
import { logLines } from "@roster/testing/logs";
import { withSettings } from "@roster/testing/settings";
import { describe, expect, test } from "vitest";
import { useBilling } from "../billing.testing";

const { stripe, settle, reconcile, paying } = await useBilling();
const { account } = stripe;
const { state } = account;
const PRO = { plan: "pro", interval: "month" };

describe("a customer that Stripe no longer has", () => {
  /** The key is now of the other mode, where this customer is unknown. */
  function switchMode({ id }, from) {
    state.customers.splice(
      state.customers.findIndex((each) => each.id === id),
      1,
    );
    Object.assign(account.otherMode, { name: from, customers: [id] });
  }
  const withKey = (mode) => withSettings({ STRIPE_SECRET_KEY: `sk_${mode}_another` });

  test.each([
    ["deleted", ({ id }) => account.deleteCustomer(id)],
    ["left in test mode", (customer) => switchMode(customer, "test")],
  ])(
    "when %s, is replaced at checkout, and blocks neither invoices nor deletion",
    async (_, lose) => {
      const [first, second] = [await paying(), await paying()];
      for (const { customer } of [first, second]) lose(customer);
      stripe.events.length = 0;
      expect((await first.owner.get(`${first.team.path}/billing/invoices`)).outcome).toBe("ok");
      expect((await second.owner.delete(second.team.path)).outcome).toBe("ok");

      const checkout = await first.owner.post(`${first.team.path}/billing/checkout`, PRO);
      expect([checkout.outcome, await first.plan()]).toEqual(["ok", "free"]);
      expect(stripe.pay(checkout.body.url).customer).not.toBe(first.customer.id);
      await settle();
      expect(await first.plan()).toBe("pro");
    },
  );

  test("a plan bought in test mode ends by itself after going live", async () => {
    const { customer, plan } = await paying();
    await sql(`UPDATE "BillingAccount" SET "syncedAt" = '2999-01-01'`);
    switchMode(customer, "test");
    withKey("live");
    await reconcile();
    expect(await plan()).toBe("free");
  });

  test("another account's key takes nothing from a customer whose mode was never stored", async () => {
    const { owner, team, customer, plan } = await paying();
    await systemDb().billingAccount.update({
      where: { organizationId: team.id },
      data: { livemode: null },
    });
    switchMode(customer, "live");
    account.otherMode.customers = [];
    expect((await owner.get(`${team.path}/billing/invoices`)).status).toBe(503);
    expect(await plan()).toBe("pro");
    state.customers.push(customer);
  });

  test.each([true, null])(
    "a test key set by mistake takes nothing from a live customer (livemode %s)",
    async (livemode) => {
      const { owner, team, customer, plan } = await paying();
      const where = { organizationId: team.id };
      await systemDb().billingAccount.update({ where, data: { livemode } });
      switchMode(customer, "live");

      const refused = [
        await owner.post(`${team.path}/billing/checkout`, PRO),
        await owner.delete(team.path),
      ];
      expect(refused.map(({ outcome }) => outcome)).toEqual(
        Array(2).fill("503 SERVICE_UNAVAILABLE"),
      );
      expect(refused[0].body.message).toMatch(/not set up correctly/);
      expect(logLines.join()).toContain("exists in live mode");
      expect([
        await plan(),
        (await systemDb().billingAccount.findUnique({ where })).customerId,
      ]).toEqual(["pro", customer.id]);
      state.customers.push(customer);
    },
  );
});
