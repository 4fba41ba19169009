import { systemDb } from "@roster/db/system";
import { sql } from "@roster/testing/database";
import { listAll, outcomesOf } from "@roster/testing/http";
import {
  auditActions,
  createCast,
  createTeam,
  createUser,
  expireInvitation,
  newEmail,
} from "@roster/testing/people";
import { invitationLinkIn } from "@roster/testing/resend-server";
import { withSettings } from "@roster/testing/settings";
import { useMail } from "@roster/testing/worker";
import { beforeEach, expect, onTestFinished, test } from "vitest";

const mail = await useMail();
let team;
let owner;
let admin;
let member;
let outsider;
beforeEach(async () => {
  ({ team, owner, admin, member, outsider } = await createCast());
});

const invite = (email, role = "member", by = owner) =>
  by.post(`${team.path}/invitations`, { email, role });
const pending = () => listAll(member, `${team.path}/invitations`);

test("one address in two spellings has one pending invitation, which she can accept", async () => {
  await invite(" Ana@Example.com ");
  const { body } = await invite("ana@example.com");
  expect(await pending()).toMatchObject([
    { id: body.id, email: "ana@example.com", status: "pending" },
  ]);
  expect(Date.parse(body.expiresAt) - Date.parse(body.createdAt)).toBe(7 * 24 * 3600 * 1000);

  const ana = await createUser("Ana", "ana@example.com");
  expect((await ana.post(`/invitations/${body.id}/accept`)).body).toMatchObject({
    organizationId: team.id,
    role: "member",
  });
});

test("after resending twice and revoking, no link works", async () => {
  let { body } = await invite(outsider.email);
  for (let resends = 0; resends < 2; resends++) {
    await mail.drain();
    ({ body } = await owner.post(`${team.path}/invitations/${body.id}/resend`));
    expect(await pending()).toMatchObject([{ id: body.id }]);
  }
  const links = (await mail.allTo(outsider.email)).map(invitationLinkIn);
  await owner.delete(`${team.path}/invitations/${body.id}`);

  const accepts = links.map(({ id, token }) =>
    outsider.post(`/invitations/${id}/accept`, { token }),
  );
  expect(await outcomesOf(accepts)).toEqual(Array(3).fill("410 INVITE_REVOKED"));
  expect(
    (await auditActions(team)).filter((action) => action === "member.invite.revoke"),
  ).toHaveLength(3);
});

test.each([
  ["expired", "410 INVITE_EXPIRED", (id) => expireInvitation(id)],
  ["declined", "410 INVITE_DECLINED", (id) => outsider.post(`/invitations/${id}/decline`)],
  ["revoked", "410 INVITE_REVOKED", (id) => admin.delete(`${team.path}/invitations/${id}`)],
])(
  "an invitation that is %s says so, keeps its row, and can be made again",
  async (status, refusal, close) => {
    const { body: first } = await invite(outsider.email);
    await close(first.id);
    expect((await outsider.post(`/invitations/${first.id}/accept`)).outcome).toBe(refusal);
    expect(await pending()).toEqual([]);

    const { body: second } = await invite(outsider.email);
    expect((await outsider.post(`/invitations/${second.id}/accept`)).outcome).toBe("ok");
    expect(await systemDb().invitation.findUnique({ where: { id: first.id } })).toMatchObject({
      status,
    });
  },
);

test("another organization's admin cannot revoke or resend an invitation by its id", async () => {
  const { body } = await invite(newEmail());
  const other = await createTeam(outsider);
  expect((await outsider.delete(`${other.path}/invitations/${body.id}`)).outcome).toBe(
    "404 INVITE_NOT_FOUND",
  );
  expect((await outsider.post(`${other.path}/invitations/${body.id}/resend`)).outcome).toBe(
    "404 INVITE_NOT_FOUND",
  );
  expect((await outsider.delete(`${team.path}/invitations/${body.id}`)).outcome).toBe(
    "404 ORG_NOT_FOUND",
  );
  expect(await pending()).toMatchObject([{ id: body.id, status: "pending" }]);
});

test("the URL decides the organization, not the active one or the body", async () => {
  const other = await createTeam(owner);
  await owner.post(`${team.path}/invitations`, { email: newEmail(), organizationId: other.id });
  expect(await pending()).toHaveLength(1);
  expect(await listAll(owner, `${other.path}/invitations`)).toEqual([]);
});

test("each refusal has its code, and leaves nothing behind", async () => {
  expect((await invite(owner.email)).outcome).toBe("400 SELF_INVITE");
  expect((await invite(member.email)).outcome).toBe("409 ALREADY_MEMBER");
  expect((await invite("nobody")).outcome).toBe("400 BAD_REQUEST");
  expect((await invite(newEmail(), "owner")).outcome).toBe("400 BAD_ROLE");
  expect((await invite(newEmail(), "constructor")).outcome).toBe("400 BAD_ROLE");
  expect((await invite(newEmail(), "admin", admin)).outcome).toBe("403 FORBIDDEN");
  expect((await invite(newEmail(), "member", member)).outcome).toBe("403 FORBIDDEN");
  expect(await auditActions(team)).toEqual(["organization.create"]);
});

test("an admin cannot revoke, resend or replace an invitation for an admin", async () => {
  const { body } = await invite(newEmail(), "admin");
  const path = `${team.path}/invitations/${body.id}`;
  const attempts = [
    admin.delete(path),
    admin.post(`${path}/resend`),
    invite(body.email, "member", admin),
  ];
  expect(await outcomesOf(attempts)).toEqual(Array(3).fill("403 FORBIDDEN"));
});

test("a pending invitation holds a seat until it expires, and resending needs no other", async () => {
  withSettings({ DEFAULT_SEAT_LIMIT: 4 });
  const { body: first } = await invite(newEmail());
  expect((await invite(newEmail())).body).toMatchObject({
    code: "SEAT_LIMIT_REACHED",
    message: expect.stringContaining("4 seats"),
  });

  const { body: resent } = await owner.post(`${team.path}/invitations/${first.id}/resend`);
  await expireInvitation(resent.id);
  expect((await invite(newEmail())).outcome).toBe("ok");
  expect((await owner.post(`${team.path}/invitations/${resent.id}/resend`)).outcome).toBe(
    "409 SEAT_LIMIT_REACHED",
  );
});

test("sending is throttled per invitee, also across the inviter's organizations", async () => {
  const other = await createTeam(owner);
  withSettings({ RATE_LIMIT_MULTIPLIER: 0.2 });
  const email = newEmail();
  expect(await outcomesOf([invite(email), invite(email), invite(email)])).toEqual([
    "429 TOO_MANY_REQUESTS",
    "ok",
    "ok",
  ]);
  const elsewhere = await owner.post(`${other.path}/invitations`, { email });
  expect([elsewhere.status, Number(elsewhere.headers.get("retry-after")) > 3000]).toEqual([
    429,
    true,
  ]);
  expect((await invite(newEmail())).outcome).toBe("ok");
});

test("when the audit row cannot be written, no invitation is saved and no mail goes out", async () => {
  await sql(
    `ALTER TABLE "AuditEvent" ADD CONSTRAINT broken CHECK (action <> 'member.invite') NOT VALID`,
  );
  onTestFinished(() => sql('ALTER TABLE "AuditEvent" DROP CONSTRAINT broken'));

  const { outcome, body } = await invite(outsider.email);
  expect(outcome).toBe("500 INTERNAL_SERVER_ERROR");
  expect(body.message).not.toMatch(/broken|AuditEvent/);
  expect(await systemDb().invitation.count({ where: { organizationId: team.id } })).toBe(0);
  expect(await mail.allTo(outsider.email)).toEqual([]);
});
