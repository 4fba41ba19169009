/** What someone would write first must not lose data or answer 500. */
import { systemDb } from "@roster/db/system";
import { logLines } from "@roster/testing/logs";
import { createCast } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { expect, test } from "vitest";
import { z } from "zod";
import { recordAudit } from "../audit/record-audit";
import { describeError } from "../errors/problem";
import { organizationInput } from "../input/fields";
import { tenantMutation } from "./use-case";

const { team, owner, outsider } = await createCast();
const organizationId = team.id;
const write = tenantMutation("organization:update");
const outcomeOf = async (work) =>
  (
    await owner.call(
      write.handler(({ context }) => work(context.tenant)),
      { organizationId },
    )
  ).body;

test("a PATCH leaves out a field that has a default, and a POST fills it in", async () => {
  const fields = z.object({ name: z.string(), status: z.string().default("open") });
  const echo = (method, shape) =>
    write
      .route({ method })
      .input(organizationInput.extend(shape).strict())
      .handler(({ input }) => input);
  const patch = echo("PATCH", { ...fields.partial().shape, notify: z.boolean().default(true) });

  for (const given of [{ name: "New" }, { status: "closed" }])
    expect((await owner.call(patch, { organizationId, ...given })).body).toStrictEqual({
      organizationId,
      notify: true,
      ...given,
    });
  expect((await owner.call(patch, { organizationId, status: 7 })).body.fields).toHaveProperty(
    "status",
  );
  expect(
    (await owner.call(echo("POST", fields.shape), { organizationId, name: "New" })).body.status,
  ).toBe("open");
});

const update =
  (data) =>
  ({ db }) =>
    db.organization.update({ where: { id: organizationId }, data });
const addRole = ({ db }) => db.customRole.create({ data: { organizationId, name: "Twin" } });

test.each([
  ["a NUL in text", update({ description: "a\0b" }), 400, "controlCharacters"],
  ["a NUL in JSON", update({ metadata: { a: "\0" } }), 400, "controlCharacters"],
  ["a number that is too large", update({ fiscalYearStart: 2 ** 40 }), 400, "outOfRange"],
  [
    "a duplicate",
    async (tenant) => [await addRole(tenant), await addRole(tenant)],
    400,
    "duplicate",
  ],
  [
    "a row that is not there",
    ({ db }) => db.customRole.delete({ where: { id: "none" } }),
    404,
    undefined,
  ],
])("%s is the caller's fault", async (_, work, status, reason) => {
  expect(await outcomeOf(work)).toMatchObject({ status, reason });
});

test("an unknown reference is the caller's fault", async () => {
  const data = { organizationId, userId: outsider.id, customRoleId: "none" };
  expect(await systemDb().memberCustomRole.createMany({ data }).catch(describeError)).toMatchObject(
    { status: 400, reason: "unknownReference" },
  );
});

test("an action that no member could hear of fails in development, naming the cure, and is saved in production", async () => {
  const record = (tenant) =>
    recordAudit(tenant, {
      action: "remark.create",
      target: { type: "remark", id: "a", name: "A" },
    });
  expect((await outcomeOf(record)).status).toBe(500);
  expect(logLines.at(-1)).toContain("topics: { remark:");
  withSettings({ NODE_ENV: "production" });
  expect(await outcomeOf(record)).toBeUndefined();
});
