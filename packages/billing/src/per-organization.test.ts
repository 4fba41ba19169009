import { after, during, refuse } from "@roster/auth/hooks";
import { env } from "@roster/config/env";
import { withTenant } from "@roster/db";
import { createPlatformAdmin } from "@roster/testing/delegates";
import { installHooks, withHooks } from "@roster/testing/hooks";
import { createCast } from "@roster/testing/people";
import { useStripe } from "@roster/testing/stripe";
import { useMail } from "@roster/testing/worker";
import { expect, test } from "vitest";
import { getEnforcement, setEnforcement } from "./console/enforcement";

const stripe = await useStripe();
Object.assign(env(), stripe.settings);
const changes = [];
await installHooks({
  note: after("plan.changed", ({ organizationId, before, after }) =>
    changes.push([organizationId, before, after]),
  ),
});
const mail = await useMail();
const root = await createPlatformAdmin();

async function settle() {
  stripe.events.push(...stripe.events);
  await stripe.deliverEvents();
  await mail.drain();
}

test("a change of plan is announced once, however often Stripe says so", async () => {
  const { team, owner } = await createCast();
  const { id } = await stripe.subscribe(owner, team);
  await settle();
  for (const status of ["active", "canceled"]) {
    stripe.account.change(id, { status });
    await settle();
  }
  expect(changes).toEqual([
    [team.id, "free", "pro"],
    [team.id, "pro", "free"],
  ]);
});

test("a deletion that a hook refuses cancels no subscription", async () => {
  const { team, owner } = await createCast();
  const subscription = await stripe.subscribe(owner, team);
  await withHooks({ no: during("organization.deleted", () => refuse("On hold.")) });
  expect((await owner.delete(team.path)).body.message).toBe("On hold.");
  expect(subscription.status).toBe("trialing");
});

test("a platform admin sets credit enforcement for one organization, and its owner cannot", async () => {
  const [one, other] = [await createCast(), await createCast()];
  const overdraw = async ({ owner, team }) =>
    (await owner.post(`${team.path}/credits/spend`, { amount: 1000, key: crypto.randomUUID() }))
      .outcome;
  const { id } = one.team;

  expect((await one.owner.call(setEnforcement, { id, enforcement: "off" })).outcome).toBe(
    "404 NOT_FOUND",
  );
  await expect(
    withTenant({ organizationId: id, userId: one.owner.id }, (db) =>
      db.creditAccount.updateMany({ data: { enforcement: "off" } }),
    ),
  ).rejects.toThrow("permission denied");

  await root.call(setEnforcement, { id, enforcement: "warn" });
  expect([await overdraw(one), await overdraw(other)]).toEqual(["ok", "402 INSUFFICIENT_CREDITS"]);
  expect((await one.member.get(`${one.team.path}/billing`)).body.creditEnforcement).toBe("warn");
  expect((await root.call(getEnforcement, { id })).body).toEqual({
    enforcement: "warn",
    usual: "block",
  });

  await root.call(setEnforcement, { id, enforcement: null });
  expect(await overdraw(one)).toBe("402 INSUFFICIENT_CREDITS");
});
