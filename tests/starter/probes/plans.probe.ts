import { assertPlanIncludes } from "@roster/auth/gate/plans";
import { tenantQuery } from "@roster/auth/gate/use-case";
import { sql } from "@roster/testing/database";
import { outcomesOf } from "@roster/testing/http";
import { createCast, createTeam } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { expect, test } from "vitest";

const { owner, member } = await createCast();
const REFUSED = "409 PLAN_LIMIT_REACHED";
const setPlan = (team, plan) =>
  sql(`UPDATE "Organization" SET plan = $2 WHERE id = $1`, [team.id, plan]);
const add = (team, fields) => member.post(`${team.path}/invoices`, { name: "New", ...fields });
const addMany = (team, length) => outcomesOf(Array.from({ length }, () => add(team)));
const remind = (team) =>
  owner.call(
    tenantQuery("invoice:read").handler(({ context }) =>
      assertPlanIncludes(context.tenant, "reminders"),
    ),
    { organizationId: team.id },
  );
const newTeam = () => createTeam(owner, { member: [member] });

test("with billing off, no plan limits anything", async () => {
  const team = await newTeam();
  expect(await addMany(team, 8)).toEqual(Array(8).fill("ok"));
  expect((await remind(team)).outcome).toBe("ok");
  expect((await member.get(`${team.path}/usage`)).body).toEqual({
    plan: null,
    limits: [],
    features: [{ name: "reminders", isIncluded: true }],
  });
});

test("the last places go to as many requests, rows that the caller cannot see count, and reopening is refused too", async () => {
  withSettings({ BILLING_ENABLED: true });
  const team = await newTeam();
  await sql(`CREATE POLICY own ON "Invoice" AS RESTRICTIVE TO app_tenant
    USING ("organizationId" <> '${team.id}' OR "ownerId" = app.user_id() OR app.can('invoice:manage'))`);
  expect(await addMany(team, 12)).toEqual([...Array(8).fill(REFUSED), ...Array(4).fill("ok")]);

  const { id } = (await add(team, { status: "paid" })).body;
  const { body } = await member.patch(`${team.path}/invoices/${id}`, { status: "draft" });
  expect(body.message).toBe("Draft invoices: the Free plan allows 5. Upgrade for more.");
  expect((await member.get(`${team.path}/usage`)).body.limits).toEqual([
    { name: "drafts", used: 5, limit: 5 },
  ]);
  expect((await remind(team)).outcome).toBe("402 UPGRADE_REQUIRED");
});

test("a paid plan lifts the limit, and after a downgrade what is there can still be changed", async () => {
  withSettings({ BILLING_ENABLED: true });
  const team = await newTeam();
  await setPlan(team, "pro");
  expect([...(await addMany(team, 7)), (await remind(team)).outcome]).toEqual(Array(8).fill("ok"));
  const path = `${team.path}/invoices/${(await add(team)).body.id}`;

  await setPlan(team, "free");
  expect((await add(team)).outcome).toBe(REFUSED);
  expect((await member.patch(path, { name: "Renamed" })).outcome).toBe("ok");
  expect((await member.delete(path)).outcome).toBe("ok");
});
