/** Which events fire, on each path. */
import { isInstalled } from "@roster/config/features";
import { systemDb } from "@roster/db/system";
import { enqueue } from "@roster/jobs";
import { platform } from "@roster/platform/router";
import { sql } from "@roster/testing/database";
import { createPlatformAdmin, giveCustomRole } from "@roster/testing/delegates";
import { installHooks } from "@roster/testing/hooks";
import { fileForm, identityClient } from "@roster/testing/http";
import { picture } from "@roster/testing/image";
import { createCast, createUser, newEmail, signedIn, visitor } from "@roster/testing/people";
import { linkIn } from "@roster/testing/resend-server";
import { withSettings } from "@roster/testing/settings";
import { useMail } from "@roster/testing/worker";
import { expect, test } from "vitest";
import { deleteAccountWith } from "../account/delete-account";
import { after, during } from "../hooks";
import { joinWithNewAccount } from "../invitations/invitee/join-with-new-account";
import { purgeJob } from "../organizations/purge-organizations.job";

const EVENTS = [
  "user.created",
  "user.deleted",
  ...["created", "updated", "deleted", "restored", "purged"].map((what) => `organization.${what}`),
  "member.added",
  "member.changed",
  "member.removed",
  "invitation.created",
  "invitation.accepted",
];

const heard = { during: [], after: [] };
const noting =
  (when, name) =>
  ({ tenant, systemDb, transact, attempt, ...event }) =>
    heard[when].push({ name, ...event });
await installHooks(
  Object.fromEntries(
    EVENTS.flatMap((name) => [
      [`during ${name}`, during(name, noting("during", name))],
      [`after ${name}`, after(name, noting("after", name))],
    ]),
  ),
);
const mail = await useMail();
const root = await createPlatformAdmin();
const password = "correct horse battery";

/** What `work` fired, having checked that the hooks after the commit heard just the same. */
async function firedBy(work) {
  await mail.drain();
  for (const list of Object.values(heard)) list.length = 0;
  await work();
  await mail.drain();
  expect(heard.after).toHaveLength(heard.during.length);
  expect(heard.after).toEqual(expect.arrayContaining(heard.during));
  return [...heard.during];
}
const namesFiredBy = async (work) => (await firedBy(work)).map(({ name }) => name);
const FIRST_SESSION = ["organization.created", "member.added", "user.created"];

test("a user is created with their first session, once however many race, and not before", async () => {
  const email = newEmail();
  const signUp = () => identityClient().post("/sign-up/email", { name: "Ana", email, password });
  expect(await namesFiredBy(signUp)).toEqual([]);

  const user = await systemDb().user.update({ where: { email }, data: { emailVerified: true } });
  expect(await firedBy(() => Promise.all([1, 2, 3].map(() => signedIn(user))))).toMatchObject([
    { name: "organization.created", organization: { isPersonal: true }, actor: { id: user.id } },
    { name: "member.added", role: "owner", via: "founding" },
    { name: "user.created", user: { id: user.id, name: "Ana", email } },
  ]);
});

test("inviting, importing, resending and accepting fire for each invitation", async () => {
  const { team, owner, outsider } = await createCast();
  const path = `${team.path}/invitations`;
  const list = fileForm(`${outsider.email}\n${newEmail()}`);
  expect(await namesFiredBy(() => owner.post(`${path}/import?dryRun=true`, list))).toEqual([]);
  const created = await firedBy(() => owner.post(`${path}/import`, list));
  expect(created.map(({ name }) => name)).toEqual(Array(2).fill("invitation.created"));

  const { id } = created.find(({ invitation }) => invitation.email === outsider.email).invitation;
  const [{ invitation }] = await firedBy(() => owner.post(`${path}/${id}/resend`));
  const accept = () => outsider.post(`/invitations/${invitation.id}/accept`);
  expect(await firedBy(() => Promise.all([accept(), accept()]))).toMatchObject([
    { name: "invitation.accepted", invitation, user: { id: outsider.id } },
    { name: "member.added", via: "invitation", role: "member", organizationId: team.id },
  ]);
});

test("signing up from an invitation, a platform admin and an approval each add a member", async () => {
  const { team, owner, outsider } = await createCast();
  const { body } = await owner.post(`${team.path}/invitations`, { email: newEmail() });
  const token = new URL(linkIn(await mail.lastTo(body.email))).searchParams.get("token");
  const join = () => visitor.call(joinWithNewAccount, { id: body.id, token, name: "Bo", password });
  expect(await namesFiredBy(join)).toEqual([
    ...FIRST_SESSION,
    "invitation.accepted",
    "member.added",
  ]);

  const add = () =>
    root.call(platform.addMemberTo, { id: team.id, email: outsider.email, role: "admin" });
  expect(await firedBy(add)).toMatchObject([
    { via: "platform", role: "admin", actor: { id: root.id } },
  ]);

  const { id: userId, name, email } = await createUser();
  await systemDb().joinRequest.create({ data: { organizationId: team.id, userId, name, email } });
  const approve = () => owner.post(`${team.path}/join-requests/${userId}/approve`);
  expect(await firedBy(approve)).toMatchObject([{ via: "request", user: { id: userId } }]);
});

test("a member is changed once by a request, and not by one that changes nothing", async () => {
  const { team, owner, admin, member } = await createCast();
  const change = (body) => firedBy(() => owner.patch(`${team.path}/members/${member.id}`, body));
  expect(await change({ role: "member" })).toEqual([]);
  expect(await change({ role: "admin", status: "suspended" })).toMatchObject([
    {
      userId: member.id,
      before: { role: "member", status: "active" },
      after: { role: "admin", status: "suspended" },
    },
  ]);

  const role = await giveCustomRole(owner, team, admin, ["audit:read"]);
  expect(await firedBy(() => owner.delete(`${team.path}/roles/${role.id}`))).toMatchObject([
    { userId: admin.id, before: { customRoleIds: [role.id] }, after: { customRoleIds: [] } },
  ]);
  const transferred = await firedBy(() =>
    owner.post(`${team.path}/transfer`, { userId: admin.id }),
  );
  expect(Object.fromEntries(transferred.map(({ userId, after }) => [userId, after.role]))).toEqual({
    [owner.id]: "admin",
    [admin.id]: "owner",
  });
});

test("removal, leaving and a deleted account each say why", async () => {
  const { team, owner, admin, member } = await createCast();
  expect(await firedBy(() => owner.delete(`${team.path}/members/${member.id}`))).toMatchObject([
    { name: "member.removed", cause: "removed", user: { id: member.id }, role: "member" },
  ]);
  expect(await firedBy(() => admin.post(`${team.path}/leave`))).toMatchObject([{ cause: "left" }]);

  // Their personal organization, and the team in which they are now alone.
  const twice = (event) => [event, event];
  expect(await firedBy(() => owner.call(deleteAccountWith([])))).toMatchObject([
    ...twice({ name: "organization.deleted" }),
    ...twice({ name: "member.removed", cause: "accountDeleted" }),
    { name: "user.deleted", user: { email: owner.email } },
    ...twice({ name: "organization.purged" }),
  ]);
});

test("settings, the logo, the platform's lock, deleting, restoring and purging are announced", async () => {
  const { team, owner } = await createCast();
  expect(await firedBy(() => owner.patch(team.path, { name: "New" }))).toMatchObject([
    { name: "organization.updated", before: { name: team.name }, after: { name: "New" } },
  ]);
  const logo = fileForm(await picture().png().toBuffer());
  expect(await namesFiredBy(() => owner.put(`${team.path}/logo`, logo))).toEqual([
    "organization.updated",
  ]);
  for (const locked of [true, false]) {
    expect(
      await firedBy(() => root.call(platform.setLocked, { id: team.id, locked })),
    ).toMatchObject([{ after: { lockedByPlatform: locked } }]);
  }
  expect(
    await namesFiredBy(async () => {
      await owner.delete(team.path);
      await Promise.all([1, 2].map(() => owner.post(`${team.path}/restore`)));
      await owner.delete(team.path);
      await sql(`UPDATE "Organization" SET "deletedAt" = '2020-01-01' WHERE id = $1`, [team.id]);
      await enqueue(systemDb(), purgeJob, [{}, {}]);
    }),
  ).toEqual(["deleted", "restored", "deleted", "purged"].map((what) => `organization.${what}`));
});

test.runIf(isInstalled("sso"))("a sign-in rule is a setting too", async () => {
  const { team, owner } = await createCast();
  await systemDb().user.update({ where: { id: owner.id }, data: { twoFactorEnabled: true } });
  const require = () => owner.patch(`${team.path}/sign-in-rules`, { requiresTwoFactor: true });
  expect(await firedBy(require)).toMatchObject([{ after: { requiresTwoFactor: true } }]);
});

test("in the single mode a later user is created without an organization", async () => {
  withSettings({ TENANCY_MODE: "single" });
  expect(await namesFiredBy(() => createUser())).toEqual(["user.created"]);
});
