import { createGroup } from "@roster/testing/people";
import { expect, test } from "vitest";
import { adding, company, member, outsider, owner } from "./company.testing";
import { connectDirectory } from "./directory.testing";

test("groups change as Okta and Entra ask, and leaving one ends its roles on the next request", async () => {
  const { team, directory, memberOf } = await company({ member: [member, outsider] });
  const [one, two] = [
    await directory.addUser(member.email),
    await directory.addUser(outsider.email),
  ];
  const group = await directory.addGroup("Auditors", [one]);
  const { body: role } = await owner.post(`${team.path}/roles`, {
    name: "Auditor",
    permissions: ["audit:read"],
  });
  await owner.patch(`${team.path}/groups/${group.id}`, { customRoleIds: [role.id] });
  const readers = async (...operations) => {
    expect((await directory.patch(group.path, ...operations)).status).toBe(204);
    return Promise.all(
      [member, outsider].map(
        async (user) => (await user.get(`${team.path}/audit`)).outcome === "ok",
      ),
    );
  };
  expect(
    await readers(adding(two), { op: "replace", value: { id: group.id, displayName: "Audit" } }),
  ).toEqual([true, true]);
  expect(await readers({ ...adding(one), op: "Remove" })).toEqual([false, true]);
  expect(
    await readers(adding(one), { op: "remove", path: `members[value eq "${two.id}"]` }),
  ).toEqual([true, false]);
  expect(await readers({ ...adding(two), op: "replace" }, adding({ id: "unknown" }))).toEqual([
    false,
    true,
  ]);
  const [latest] = (await owner.get(`${team.path}/scim/requests`)).body.items;
  expect(latest).toMatchObject({
    status: 204,
    subject: "Audit",
    problem: expect.stringContaining("One member was left out"),
  });

  const found = await directory.get(
    `/Groups?excludedAttributes=members&filter=displayName eq "audit" and members[value eq "${two.id}"]`,
  );
  expect(found.body.Resources.map(Object.keys)).toEqual([["schemas", "id", "displayName", "meta"]]);
  expect((await directory.get(two.path)).body.groups).toMatchObject([
    { value: group.id, display: "Audit" },
  ]);
  expect(await readers({ op: "remove", path: "members" })).toEqual([false, false]);

  await owner.patch(`${team.path}/scim/groups/${group.id}`, { role: "admin" });
  await readers(adding(one));
  expect((await memberOf(member)).role).toBe("admin");
  await directory.delete(group.path);
  expect(await memberOf(member)).toMatchObject({
    role: "member",
    isRoleManaged: false,
    groups: [],
  });
});

test("a group's name is taken by one of the dashboard, which the directory cannot reach", async () => {
  const { team, directory } = await company();
  const handMade = await createGroup(owner, team, [member], { name: "Sales" });
  const { outcome, body } = await directory.post("/Groups", { displayName: "SALES" });
  expect([outcome, body.detail]).toEqual([
    "409 uniqueness",
    expect.stringContaining("in the dashboard"),
  ]);
  expect((await directory.delete(`/Groups/${handMade.id}`)).status).toBe(404);
});

test("a mapped role ends with its group, also across a time without a token", async () => {
  const { team, directory, memberOf, catchUp } = await company({ member: [member, outsider] });
  const groups = [];
  for (const user of [member, outsider]) {
    groups.push(await directory.addGroup(user.email, [await directory.addUser(user.email)]));
    await owner.patch(`${team.path}/scim/groups/${groups.at(-1).id}`, { role: "admin" });
  }
  await owner.delete(`${team.path}/scim-tokens/${directory.id}`);
  await owner.delete(`${team.path}/groups/${groups[0].id}`);
  await (await connectDirectory(owner, team)).patch(groups[1].path, {
    op: "remove",
    path: "members",
  });
  await catchUp(true);
  expect([(await memberOf(member)).role, (await memberOf(outsider)).role]).toEqual([
    "member",
    "member",
  ]);
});
