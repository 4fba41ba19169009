import { env } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { listAll, outcomesOf } from "@roster/testing/http";
import { createTeam, createUser } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { useStripe } from "@roster/testing/stripe";
import { useMail } from "@roster/testing/worker";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { holdCredits, settleGrants } from "./spend";

const stripe = await useStripe();
Object.assign(env(), stripe.settings);
const mail = await useMail();

/** A free organization, which has 100 credits. */
async function createAccount() {
  const owner = await createUser();
  const team = await createTeam(owner);
  return {
    owner,
    team,
    spend: (amount, key = crypto.randomUUID()) =>
      owner.post(`${team.path}/credits/spend`, { amount, key }),
    read: async () => (await owner.get(`${team.path}/billing`)).body,
  };
}

const times = (count, make) => Array.from({ length: count }, make);

test("100 spends at once never overdraw, and each threshold is mailed once", async () => {
  const { owner, spend, read } = await createAccount();
  expect(await outcomesOf(times(100, () => spend(2)))).toEqual([
    ...Array(50).fill("402 INSUFFICIENT_CREDITS"),
    ...Array(50).fill("ok"),
  ]);
  expect(await read()).toMatchObject({ credits: 0, lifetimeCreditsUsed: 100 });
  const balances = (await mail.allTo(owner.email)).map(
    ({ text }) => /fallen to (\d+)/.exec(text)[1],
  );
  expect(balances.sort()).toEqual(["0", "20"]);
});

test("a threshold is mailed again after the balance has been above it", async () => {
  const { owner, team, spend } = await createAccount();
  await owner.put(`${team.path}/credits/alerts`, { thresholds: [50] });
  await spend(60);
  await spend(10);
  expect(await mail.allTo(owner.email)).toHaveLength(1);
  stripe.pay((await owner.post(`${team.path}/billing/top-up`)).body.url);
  await owner.post(`${team.path}/billing/refresh`);
  await spend(5000);
  expect(await mail.allTo(owner.email)).toHaveLength(2);
});

test("a key is charged once, and cannot be used for another amount", async () => {
  const { spend, read } = await createAccount();
  expect(await outcomesOf(times(10, () => spend(60, "job")))).toEqual(Array(10).fill("ok"));
  expect((await spend(1, "job")).body.message).toMatch(/another amount/);
  expect((await read()).credits).toBe(40);
});

test.each([0, -1, 1.5, 2 ** 31])("an amount of %d is refused", async (amount) => {
  expect((await (await createAccount()).spend(amount)).outcome).toBe("400 BAD_REQUEST");
});

test.each([
  ["warn", 1],
  ["off", 0],
])("in %s mode the balance may fall below zero, with %d mails", async (mode, mails) => {
  withSettings({ CREDIT_ENFORCEMENT: mode });
  const { owner, spend } = await createAccount();
  expect((await spend(130)).body).toEqual({ balance: -30 });
  expect(await mail.allTo(owner.email)).toHaveLength(mails);
});

test("held credits cannot be spent on anything else", async () => {
  const { team, spend } = await createAccount();
  await holdCredits({ organizationId: team.id, key: "reply", amount: 90 });
  expect((await spend(11)).body.message).toMatch(/needs 11 credits, and 10 are available/);
});

test("a new month grants once", async () => {
  const { team, read } = await createAccount();
  await read();
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 32 * 86_400_000 });
  onTestFinished(() => vi.useRealTimers());
  await Promise.all(times(5, () => settleGrants(team.id)));
  vi.useRealTimers();
  expect((await read()).credits).toBe(200);
});

test("the ledger cannot be rewritten, even with system access", async () => {
  const { team, spend } = await createAccount();
  await spend(1);
  const where = { organizationId: team.id, kind: "spend" };
  await expect(
    systemDb().creditEntry.updateMany({ where, data: { amount: -2 } }),
  ).rejects.toThrow();
  await expect(systemDb().creditEntry.deleteMany({ where })).rejects.toThrow();
});

test("the balance is the sum of the ledger, and never negative", async () => {
  const spends = fc.array(fc.tuple(fc.integer({ min: 1, max: 70 }), fc.constantFrom(..."abcde")), {
    maxLength: 10,
  });
  await fc.assert(
    fc.asyncProperty(spends, async (charges) => {
      const { owner, team, spend, read } = await createAccount();
      await Promise.all(charges.map(([amount, key]) => spend(amount, key)));
      const { credits, lifetimeCreditsUsed } = await read();
      const ledger = await listAll(owner, `${team.path}/credits`);
      expect(credits).toBe(ledger.reduce((sum, { amount }) => sum + amount, 0));
      expect(credits).toBe(100 - lifetimeCreditsUsed);
      expect(credits).toBeGreaterThanOrEqual(0);
    }),
    { seed: 6, numRuns: 12 },
  );
});
