import { config } from "@roster/config";
import { systemDb } from "@roster/db/system";
import { platform } from "@roster/platform/router";
import { createPlatformAdmin } from "@roster/testing/delegates";
import { identityClient, outcomesOf } from "@roster/testing/http";
import { createTeam, createUser, newEmail, signedIn, visitor } from "@roster/testing/people";
import { queuedMail } from "@roster/testing/queued-mail";
import { withSettings } from "@roster/testing/settings";
import { expect, onTestFinished, test } from "vitest";
import { deleteAccountWith } from "../account/delete-account";
import { confirmWithNewPassword } from "../identity/confirm-address";

const password = "correct horse battery";
const signUp = (email, organizationName) =>
  identityClient().post("/sign-up/email", { name: "Ana", email, password, organizationName });

async function firstSession(email) {
  const user = await signedIn(
    await systemDb().user.update({ where: { email }, data: { emailVerified: true } }),
  );
  return (await user.get("/me")).body;
}

function withCreatorRole(role) {
  const usual = config.creatorRole;
  config.creatorRole = role;
  onTestFinished(() => {
    config.creatorRole = usual;
  });
}

test("a team named at sign-up is founded by the first session, and is the active one", async () => {
  const email = newEmail();
  const answer = await signUp(email, " Nordwind ");
  expect(JSON.stringify(answer.body)).not.toContain("Nordwind");
  expect(await systemDb().organization.count({ where: { name: "Nordwind" } })).toBe(0);

  const { organizations, activeOrganizationId } = await firstSession(email);
  expect(organizations).toMatchObject([
    { isPersonal: true },
    { id: activeOrganizationId, name: "Nordwind", role: "owner" },
  ]);
  expect((await firstSession(email)).organizations).toHaveLength(2);
});

test.each([
  ["teams", " "],
  ["personal", "Ignored"],
])("in the %s mode, the name %j founds no team", async (TENANCY_MODE, name) => {
  withSettings({ TENANCY_MODE });
  const email = newEmail();
  await signUp(email, name);
  expect((await firstSession(email)).organizations).toMatchObject([{ isPersonal: true }]);
});

test("a bad team name is refused beside its field", async () => {
  for (const name of ["x".repeat(101), "a\nb", 7])
    expect((await signUp(newEmail(), name)).body.fields).toHaveProperty("organizationName");
});

test("the team that a stranger named is not founded for the mailbox's owner", async () => {
  const email = newEmail();
  await signUp(email, "Stranger's");
  const token = new URL((await queuedMail.lastTo(email)).text).searchParams.get("token");
  expect(
    (await visitor.call(confirmWithNewPassword, { token, name: "Real", password })).outcome,
  ).toBe("ok");
  expect((await firstSession(email)).organizations).toMatchObject([{ isPersonal: true }]);
});

test("with another creatorRole a team starts without an owner, and is never left with nobody in charge", async () => {
  withCreatorRole("admin");
  const [creator, other] = [await createUser(), await createUser()];
  expect((await creator.get("/me")).body.organizations).toMatchObject([{ role: "owner" }]);
  const team = await createTeam(creator, { member: [other] });
  expect((await creator.get(team.path)).body.role).toBe("admin");
  expect((await creator.delete(team.path)).outcome).toBe("403 FORBIDDEN");
  expect(
    await outcomesOf([creator.post(`${team.path}/leave`), creator.call(deleteAccountWith([]))]),
  ).toEqual(Array(2).fill("409 LAST_OWNER"));

  const root = await createPlatformAdmin();
  await root.call(platform.addMemberTo, { id: team.id, email: other.email, role: "owner" });
  expect((await creator.post(`${team.path}/leave`)).outcome).toBe("ok");
  await expect(
    systemDb().member.deleteMany({ where: { organizationId: team.id } }),
  ).rejects.toThrow("LAST_OWNER");
});

test("of the two who run a team without an owner, only one can leave at once", async () => {
  withCreatorRole("admin");
  const admins = [await createUser(), await createUser()];
  const team = await createTeam(admins[0], { admin: [admins[1]] });
  expect(await outcomesOf(admins.map((admin) => admin.post(`${team.path}/leave`)))).toEqual([
    "409 LAST_OWNER",
    "ok",
  ]);
});
