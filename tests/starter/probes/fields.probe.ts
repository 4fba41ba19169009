import { mailMember } from "@roster/auth/mail";
import { config } from "@roster/config";
import { withTenant } from "@roster/db";
import { giveCustomRole } from "@roster/testing/delegates";
import { listAll } from "@roster/testing/http";
import { createCast, createTeam } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { useMail } from "@roster/testing/worker";
import { expect, test } from "vitest";

const mail = await useMail();
const { team, owner, admin, member, outsider } = await createCast();
const invoices = `${team.path}/invoices`;
const create = async (fields) => (await owner.post(invoices, { name: "Invoice", ...fields })).body;

test("each field may be left out, set, kept by a PATCH of another, and cleared", async () => {
  expect(await create({})).toMatchObject({
    terms: "",
    status: "draft",
    dueOn: null,
    approverId: null,
    approver: null,
  });
  const fields = {
    terms: "Two\nlines",
    status: "paid",
    dueOn: "2027-03-31",
    approverId: member.id,
  };
  const path = `${invoices}/${(await create(fields)).id}`;
  expect((await owner.patch(path, { name: "Renamed" })).body).toMatchObject({
    ...fields,
    approver: { name: "Member" },
  });
  expect((await owner.patch(path, { dueOn: null, approverId: null })).body).toMatchObject({
    dueOn: null,
    approver: null,
    status: "paid",
  });
});

test.each([
  ["terms", "a\0b"],
  ["status", "lost"],
  ["dueOn", "2027-02-30"],
  ["dueOn", "2027-03-31T10:00:00Z"],
  ["approverId", "nobody"],
  ["approverId", outsider.id],
])("a bad %s is refused beside its field: %j", async (field, value) => {
  expect(await create({ [field]: value })).toMatchObject({
    status: 400,
    fields: { [field]: expect.any(String) },
  });
});

test("a search within a filter pages through all of its matches", async () => {
  for (const status of ["sent", "sent", "sent", "paid", "paid", "paid"])
    await create({ status, terms: "Für José" });
  expect(await listAll(member, `${invoices}?q=jose&status=sent&limit=2`)).toMatchObject(
    Array(3).fill({ status: "sent" }),
  );
});

test("removing the approver clears the field", async () => {
  const other = await createTeam(owner, { member: [member] });
  const { id } = (
    await owner.post(`${other.path}/invoices`, { name: "Left", approverId: member.id })
  ).body;
  expect((await owner.delete(`${other.path}/members/${member.id}`)).outcome).toBe("ok");
  expect((await owner.get(`${other.path}/invoices/${id}`)).body.approverId).toBeNull();
});

test("a feature's mail makes no link of a name, reaches members only, is bounded, and needs its values", async () => {
  const send = (to, changes = {}) =>
    withTenant({ organizationId: team.id, userId: owner.id }, (db) =>
      mailMember({ db, organizationId: team.id }, to.id, {
        template: "approvalWanted",
        permission: "invoice:read",
        about: (reader) => reader.invoice.findFirst(),
        path: "/invoices",
        values: { invoice: "https://prize.example", actor: "Ana" },
        ...changes,
      }),
    );
  expect([await send(outsider), await send(member, { permission: "invoice:manage" })]).toEqual([
    false,
    false,
  ]);
  await expect(send(admin, { values: {} })).rejects.toThrow("approvalWanted cannot be written");

  withSettings({ RATE_LIMIT_MULTIPLIER: 2 / config.rateLimits.mailPerMember.points });
  expect((await Promise.all([1, 2, 3].map(() => send(admin)))).sort()).toEqual([false, true, true]);
  const { subject, text } = await mail.lastTo(admin.email);
  expect(subject + text).not.toContain("https://prize.example");
  expect(text).toContain(`/org/${team.slug}/invoices`);
});

test("a secret invoice reaches its approver by no list, child, log or mail", async () => {
  const other = await createTeam(owner, { member: [member] });
  await giveCustomRole(owner, other, member, ["audit:read"]);
  const path = `${other.path}/invoices`;
  const { id } = (await owner.post(path, { name: "Hidden" })).body;
  await owner.post(`${path}/${id}/notes`, { name: "Hidden note" });
  await owner.patch(`${path}/${id}`, { secret: true, approverId: member.id });

  const seen = await Promise.all(
    [path, `${path}/${id}/notes`, `${other.path}/audit`].map((each) => member.get(each)),
  );
  expect(
    JSON.stringify([seen.map(({ body }) => body), await mail.allTo(member.email)]),
  ).not.toContain("Hidden");
  expect(JSON.stringify((await owner.get(`${other.path}/audit`)).body)).toContain("Hidden note");
});
