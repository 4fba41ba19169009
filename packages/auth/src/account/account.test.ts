import { isInstalled } from "@roster/config/features";
import { systemDb } from "@roster/db/system";
import { dumpDatabase } from "@roster/testing/dump";
import { fileForm, identityClient, outcomesOf } from "@roster/testing/http";
import { picture } from "@roster/testing/image";
import {
  createCast,
  createTeam,
  createUser,
  newEmail,
  signedIn,
  visitor,
} from "@roster/testing/people";
import { linkIn } from "@roster/testing/resend-server";
import { brokenRules } from "@roster/testing/rules";
import { useMail } from "@roster/testing/worker";
import { expect, test } from "vitest";
import { sendMagicLink, signInWithMagicLink } from "../identity/other-sign-ins";
import { confirmEmailChange, requestEmailChange } from "./change-email";
import { deleteAccountWith } from "./delete-account";
import { revokeSessions } from "./sessions";
import { beginPasskey, changePassword, linkProvider } from "./sign-in-methods";
import { beginTwoFactor, disableTwoFactor } from "./two-factor";

const mail = await useMail();
const deleteAccount = deleteAccountWith([]);

test("a sole owner cannot delete their account, and is told which organizations are in the way", async () => {
  const { team, owner, admin } = await createCast();
  expect((await owner.call(deleteAccount)).body).toMatchObject({
    code: "LAST_OWNER",
    message: expect.stringContaining(team.name),
  });

  await owner.post(`${team.path}/invitations`, { email: newEmail() });
  await owner.post(`${team.path}/transfer`, { userId: admin.id });
  expect((await owner.call(deleteAccount)).outcome).toBe("ok");
  expect((await owner.get("/me")).status).toBe(401);
  expect(await brokenRules(team)).toEqual([]);
  expect((await admin.get(`${team.path}/audit?action=member.leave`)).body.items).toMatchObject([
    { actor: { name: "Owner" }, after: { resources: "keep" } },
  ]);
  expect(
    await systemDb().organization.count({
      where: { name: "Owner's Organization", members: { none: {} }, deletedAt: null },
    }),
  ).toBe(0);
});

test("two owners delete their accounts at once: one is refused", async () => {
  const member = await createUser();
  for (let round = 0; round < 10; round++) {
    const owners = await Promise.all([createUser(), createUser()]);
    const team = await createTeam(owners[0], { owner: [owners[1]], member: [member] });
    expect(await outcomesOf(owners.map((owner) => owner.call(deleteAccount)))).toEqual([
      "409 LAST_OWNER",
      "ok",
    ]);
    expect(await brokenRules(team)).toEqual([]);
  }
});

test("sensitive changes need a recent sign-in, and others do not", async () => {
  const user = await createUser();
  await systemDb().session.updateMany({
    where: { userId: user.id },
    data: { createdAt: new Date(Date.now() - 16 * 60_000) },
  });
  for (const useCase of [
    deleteAccount,
    requestEmailChange,
    changePassword,
    linkProvider,
    beginPasskey,
    beginTwoFactor,
    disableTwoFactor,
  ]) {
    expect((await user.call(useCase, {})).body.reason).toBe("signInAgain");
  }
  expect((await user.patch("/me", { name: "Renamed" })).outcome).toBe("ok");
});

test("a new address counts once its link is confirmed by the same account, and the old one is told", async () => {
  const [user, other] = await Promise.all([createUser(), createUser()]);
  async function tokenFor(email) {
    await user.call(requestEmailChange, { email });
    return {
      token: linkIn(await mail.lastTo(email))
        .split("/")
        .at(-1),
    };
  }
  expect((await user.call(confirmEmailChange, await tokenFor(other.email))).body.reason).toBe(
    "addressInUse",
  );
  const email = newEmail();
  expect((await other.call(confirmEmailChange, await tokenFor(email))).outcome).toBe(
    "400 BAD_REQUEST",
  );
  expect((await user.get("/me")).body.user.email).toBe(user.email);

  await user.call(confirmEmailChange, await tokenFor(email));
  expect((await user.get("/me")).body.user.email).toBe(email);
  expect((await mail.lastTo(user.email)).subject).toContain("has changed");
});

test("a password is set once without the old one, and ends other sessions; sessions are one's own to end", async () => {
  const [user, other] = await Promise.all([createUser(), createUser()]);
  const laptop = await signedIn(user);
  await user.call(changePassword, { password: "a first password" });
  expect((await laptop.get("/me")).status).toBe(401);
  expect((await user.call(changePassword, { password: "a second password" })).outcome).toBe(
    "400 BAD_REQUEST",
  );
  expect(
    (await user.call(changePassword, { currentPassword: "wrong", password: "a second password" }))
      .body.fields,
  ).toHaveProperty("currentPassword");

  await user.call(revokeSessions, {
    id: (await systemDb().session.findFirst({ where: { userId: other.id } })).id,
  });
  expect((await other.get("/me")).outcome).toBe("ok");
});

test("a magic link is stored hashed and works once", async () => {
  const { email } = await createUser();
  await visitor.call(sendMagicLink, { email });
  const token = new URL(linkIn(await mail.lastTo(email))).searchParams.get("token");
  expect(await dumpDatabase(process.env.DATABASE_URL)).not.toContain(token);
  expect(await outcomesOf([1, 2].map(() => visitor.call(signInWithMagicLink, { token })))).toEqual([
    "400 BAD_REQUEST",
    "ok",
  ]);
});

test("sign-in, reset and magic link answer alike for an address with and without an account", async () => {
  const known = (await createUser()).email;
  async function answers(email) {
    const signIn = await identityClient().post("/sign-in/email", {
      email,
      password: "a wrong password",
    });
    const reset = await identityClient().post("/request-password-reset", { email });
    return [
      signIn.status,
      signIn.body,
      reset.status,
      reset.body,
      (await visitor.call(sendMagicLink, { email })).outcome,
    ];
  }
  const unknown = newEmail();
  expect(await answers(unknown)).toEqual(await answers(known));
  expect(await mail.allTo(unknown)).toEqual([]);
});

test("a picture is for fellow members, and an export holds one's data without secrets", async () => {
  const { team, owner, member, outsider } = await createCast();
  const { pictureUrl } = (
    await owner.put("/me/picture", fileForm(await picture().png().toBuffer()))
  ).body;
  const path = pictureUrl.replace("/api/v1", "");
  expect([(await member.get(path)).outcome, (await outsider.get(path)).outcome]).toEqual([
    "ok",
    "404 NOT_FOUND",
  ]);

  const { body } = await owner.get("/me/export");
  const [account, ...actions] = body
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(account.memberships.map(({ organization }) => organization.name)).toContain(team.name);
  expect(actions.map(({ action }) => action)).toEqual([
    "organization.create",
    "organization.create",
  ]);
  expect(body).not.toContain(owner.headers.authorization.slice(7));
});

test.runIf(isInstalled("sso"))(
  "two-factor can be required by an owner who has it, and then binds every member's session",
  async () => {
    const { team, owner, member } = await createCast();
    const enable = ({ id }) =>
      systemDb().user.update({ where: { id }, data: { twoFactorEnabled: true } });
    const require = () => owner.patch(`${team.path}/sign-in-rules`, { requiresTwoFactor: true });
    expect((await require()).body.reason).toBe("ownTwoFactorFirst");
    await enable(owner);
    await require();
    expect((await member.get(`${team.path}/members`)).body.reason).toBe("twoFactorRequired");
    await enable(member);
    expect((await member.get(`${team.path}/members`)).outcome).toBe("ok");
  },
);
