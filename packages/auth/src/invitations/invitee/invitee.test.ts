import { randomUUID } from "node:crypto";
import { systemDb } from "@roster/db/system";
import { cookieFrom, identityClient, outcomesOf, restClient } from "@roster/testing/http";
import {
  auditActions,
  createCast,
  expireInvitation,
  newEmail,
  visitor,
} from "@roster/testing/people";
import { invitationLinkIn, linkIn } from "@roster/testing/resend-server";
import { useMail } from "@roster/testing/worker";
import { expect, test } from "vitest";
import { joinWithNewAccount } from "./join-with-new-account";
import { viewInvitation } from "./view-invitation";

const mail = await useMail();
const account = { name: "Bo", password: "the real password" };
const signIn = (email, password) => identityClient().post("/sign-in/email", { email, password });
const view = async (who, link) => (await who.call(viewInvitation, link)).body;

async function invited(address) {
  const cast = await createCast();
  const email = address ?? cast.outsider.email;
  await cast.owner.post(`${cast.team.path}/invitations`, { email, role: "admin" });
  const link = invitationLinkIn(await mail.lastTo(email));
  const accept = (who = cast.outsider, token = link.token) =>
    who.post(`/invitations/${link.id}/accept`, { token });
  return { ...cast, email, link, accept };
}

test("accepting joins the team, records the inviter and makes the team the active one", async () => {
  const { team, owner, outsider, accept } = await invited();
  expect((await outsider.get("/me")).body.invitations).toMatchObject([
    { role: "admin", organizationName: team.name },
  ]);
  await accept();

  expect((await outsider.get("/me")).body).toMatchObject({
    activeOrganizationId: team.id,
    invitations: [],
  });
  const { items } = (await outsider.get(`${team.path}/members?q=${outsider.email}`)).body;
  expect(items).toMatchObject([{ role: "admin", status: "active", invitedById: owner.id }]);
});

test("accepting several times at once gives one membership, one audit row and no error", async () => {
  const { team, accept } = await invited();
  expect(await outcomesOf([accept(), accept(), accept(), accept()])).toEqual(Array(4).fill("ok"));
  expect(await systemDb().member.count({ where: { organizationId: team.id } })).toBe(4);
  expect(await auditActions(team)).toEqual([
    "organization.create",
    "member.invite",
    "member.invite.accept",
  ]);
});

test("the link leads into the team after joining, but is no way back in after removal", async () => {
  const { team, outsider, link, accept } = await invited();
  await accept();
  expect(await view(outsider, link)).toEqual({ state: "member", slug: team.slug });

  await systemDb().member.deleteMany({ where: { organizationId: team.id, userId: outsider.id } });
  expect((await accept()).outcome).toBe("409 ALREADY_ACCEPTED");
  expect((await view(outsider, link)).state).toBe("accepted");
});

test("only the invitee can answer, and only with the right token or none", async () => {
  const { member, outsider, link, accept } = await invited();
  expect((await accept(member)).outcome).toBe("403 WRONG_EMAIL");
  expect((await member.post(`/invitations/${link.id}/decline`)).outcome).toBe("403 WRONG_EMAIL");
  expect((await accept(visitor)).outcome).toBe("401 UNAUTHORIZED");
  for (const token of ["A".repeat(43), "short", ""])
    expect((await accept(outsider, token)).outcome).toBe("404 INVITE_NOT_FOUND");
  for (const id of [randomUUID(), "1%00", "x".repeat(500)]) {
    expect((await outsider.post(`/invitations/${id}/accept`)).outcome).toBe("404 INVITE_NOT_FOUND");
  }
  expect((await outsider.get(`/invitations/${link.id}/accept`)).status).toBe(404);
  expect((await view(outsider, link)).state).toBe("answer");
});

test("without the token, only the invitee learns anything", async () => {
  const { team, member, outsider, link } = await invited();
  const copied = { id: link.id };
  expect(await view(visitor, copied)).toEqual({ state: "needsSignIn" });
  expect(await view(visitor, { id: randomUUID() })).toEqual({ state: "needsSignIn" });
  expect(await view(member, copied)).toEqual({ state: "wrongAccount", signedInAs: member.email });
  expect(await view(outsider, copied)).toMatchObject({
    state: "answer",
    offer: { organizationName: team.name },
  });
  expect(await view(visitor, link)).toMatchObject({
    state: "signIn",
    offer: { inviterName: "Owner", email: outsider.email },
  });
});

test("a newcomer signs up from the link with no second mail, also when the form is sent twice", async () => {
  const { team, email, link } = await invited(newEmail());
  const join = () => visitor.call(joinWithNewAccount, { ...link, ...account });
  expect(await outcomesOf([join(), join()])).toEqual(["ok", "ok"]);

  const { body: me } = await restClient({
    cookie: cookieFrom(await signIn(email, account.password)),
  }).get("/me");
  expect(me.organizations.map(({ name }) => name)).toEqual(["Bo's Organization", team.name]);
  expect(me.activeOrganizationId).toBe(team.id);
  expect(await mail.allTo(email)).toHaveLength(1);
});

test("someone who registered the address without verifying it loses it to the mailbox's owner", async () => {
  const { email, link } = await invited(newEmail());
  await identityClient().post("/sign-up/email", {
    email,
    name: "Squatter",
    password: "the earlier password",
  });
  const squattersLink = linkIn(await mail.lastTo(email));
  expect((await signIn(email, "the earlier password")).status).toBe(403);

  await visitor.call(joinWithNewAccount, { ...link, ...account });
  expect((await signIn(email, "the earlier password")).status).toBe(401);
  expect(cookieFrom(await identityClient().get(squattersLink))).toBe("");
  expect((await signIn(email, account.password)).body.user.name).toBe("Bo");
});

test("the token cannot take over a verified account, and a used one signs nobody in", async () => {
  const { link, accept } = await invited();
  expect((await visitor.call(joinWithNewAccount, { ...link, ...account })).body.reason).toBe(
    "accountExists",
  );
  await accept();
  expect((await visitor.call(joinWithNewAccount, { ...link, ...account })).outcome).toBe(
    "401 UNAUTHORIZED",
  );
});

test("an expired invitation makes no account", async () => {
  const { email, link } = await invited(newEmail());
  await expireInvitation(link.id);
  expect((await visitor.call(joinWithNewAccount, { ...link, ...account })).outcome).toBe(
    "410 INVITE_EXPIRED",
  );
  expect(await systemDb().user.count({ where: { email } })).toBe(0);
});
