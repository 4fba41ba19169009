import { asMember, systemDb } from "@roster/db/system";
import { createTeam, newEmail, newsFor } from "@roster/testing/people";
import { brokenRules } from "@roster/testing/rules";
import { withSettings } from "@roster/testing/settings";
import { expect, test } from "vitest";
import { admin, company, member, owner } from "./company.testing";
import { connectDirectory, scimClient } from "./directory.testing";

test("what it manages is read-only while a token lives, and is put right when one is made again", async () => {
  const { team, directory, pathOf, memberOf, catchUp } = await company();
  const group = await directory.addGroup("Staff", [await directory.addUser(member.email)]);
  await owner.patch(`${team.path}/scim/groups/${group.id}`, { role: "member" });
  const groupPath = `${team.path}/groups/${group.id}`;
  const edits = [
    () => owner.patch(pathOf(member), { role: "admin" }),
    () => owner.patch(groupPath, { name: "Renamed" }),
    () => owner.put(`${groupPath}/members/${admin.id}`),
    () => owner.delete(`${groupPath}/members/${member.id}`),
  ];
  const lasting = [
    () => owner.patch(pathOf(member), { status: "suspended" }),
    () => owner.delete(pathOf(member)),
    () => owner.delete(groupPath),
    () => owner.post(`${team.path}/invitations`, { email: newEmail(), groupIds: [group.id] }),
  ];
  for (const edit of [...edits, ...lasting]) expect((await edit()).body.reason).toMatch(/^managed/);
  await expect(
    systemDb().$transaction((db) =>
      asMember(db, { organizationId: team.id, userId: owner.id }, () =>
        db.member.updateMany({ where: { userId: member.id }, data: { status: "suspended" } }),
      ),
    ),
  ).rejects.toThrow("a directory manages");

  await owner.delete(`${team.path}/scim-tokens/${directory.id}`);
  for (const edit of edits) expect((await edit()).outcome).toBe("ok");
  await connectDirectory(owner, team);
  await catchUp(true);
  expect(await memberOf(member)).toMatchObject({
    role: "member",
    isManaged: true,
    groups: [{ id: group.id }],
  });
  expect((await memberOf(admin)).groups).toEqual([]);
});

test("a token ends with its maker's ownership, and the owners are told", async () => {
  const { team, directory } = await company();
  await directory.addUser(admin.email);
  await owner.post(`${team.path}/transfer`, { userId: admin.id });
  expect((await directory.get("/Users")).status).toBe(401);
  expect(await newsFor(admin)).toContainEqual(
    expect.stringContaining(`“Okta” of ${team.name} has stopped`),
  );
  await admin.patch(`${team.path}/members/${owner.id}`, { role: "owner" });
  expect([(await directory.get("/Users")).status, await brokenRules(team)]).toEqual([401, []]);
});

test("an inactive organization is read but not changed, and a deleted one is neither", async () => {
  const { team, directory } = await company();
  await owner.patch(team.path, { status: "inactive" });
  expect([
    (await directory.get("/Users")).status,
    (await directory.post("/Users", { userName: "a" })).status,
  ]).toEqual([200, 403]);
  await owner.delete(team.path);
  expect((await directory.get("/Users")).status).toBe(401);
});

test("invitations that end with a token's maker are sent again under another token", async () => {
  const { team, catchUp } = await company({ owner: [admin] });
  const entry = await (await connectDirectory(admin, team)).addUser(newEmail());
  await admin.post(`${team.path}/leave`);
  await catchUp();
  expect((await owner.get(`${team.path}/invitations`)).body.items).toMatchObject([
    { email: entry.userName },
  ]);
});

test("the log shows a directory that still sends a rotated token", async () => {
  const { team, directory } = await company();
  await owner.post(`${team.path}/scim-tokens/${directory.id}/rotate`);
  await directory.get("/Users");
  expect((await owner.get(`${team.path}/scim/requests`)).body.items).toMatchObject([
    { status: 401, tokenName: "Okta" },
  ]);
});

test("only a live token gets in, and nowhere else", async () => {
  const own = await createTeam(owner);
  const { id, token } = await connectDirectory(owner, own);
  const statusWith = async (bearer) =>
    (await scimClient(bearer).get("/ServiceProviderConfig")).status;
  const session = owner.headers.authorization.slice(7);
  expect(await Promise.all([token, "", session, `scim_${"a".repeat(43)}`].map(statusWith))).toEqual(
    [200, 401, 401, 401],
  );

  const rotated = (await owner.post(`${own.path}/scim-tokens/${id}/rotate`)).body.token;
  expect([await statusWith(token), await statusWith(rotated)]).toEqual([401, 200]);
  await owner.delete(`${own.path}/scim-tokens/${id}`);
  expect([await statusWith(rotated), await statusWith(rotated)]).toEqual([401, 401]);
  const { items } = (await owner.get(`${own.path}/scim/requests?problemsOnly=true`)).body;
  // One for each of the two dead tokens.
  expect(items).toMatchObject(
    Array(2).fill({ status: 401, problem: expect.stringContaining("revoked") }),
  );
});

test("past its rate limit a directory is told when to come back", async () => {
  const hasty = await connectDirectory(owner, await createTeam(owner));
  withSettings({ RATE_LIMIT_MULTIPLIER: 0.0001 });
  await hasty.get("/Users");
  const { outcome, headers } = await hasty.get("/Users");
  expect([outcome, Number(headers.get("retry-after")) > 0]).toEqual(["429", true]);
});
