import { env } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { createCast, createUser, newEmail } from "@roster/testing/people";
import { resendError } from "@roster/testing/resend-server";
import { useMail } from "@roster/testing/worker";
import { expect, test } from "vitest";

const mail = await useMail();
const { team, owner } = await createCast();

async function inviteAndWait(email) {
  const { body } = await owner.post(`${team.path}/invitations`, { email });
  expect(body.delivery).toBe("queued");
  await mail.drain();
  const [{ id, delivery }] = (await owner.get(`${team.path}/invitations?q=${email}`)).body.items;
  const [{ action }] = (await owner.get(`${team.path}/audit`)).body.items;
  const keys = mail.attempts.filter(({ to }) => to === email).map(({ key }) => key);
  return {
    id,
    delivery,
    action,
    attempts: keys.length,
    keys: new Set(keys).size,
    mails: (await mail.allTo(email)).length,
  };
}

test("a sent mail shows on the invitation and in the audit log", async () => {
  expect(await inviteAndWait(newEmail())).toMatchObject({
    delivery: "sent",
    action: "mail.invite.sent",
    mails: 1,
  });
});

test("a refused mail shows as failed, is not retried, and can be sent again", async () => {
  const email = newEmail();
  mail.script.push(resendError(422, "validation_error"));
  const failed = await inviteAndWait(email);
  expect(failed).toMatchObject({
    delivery: "failed",
    action: "mail.invite.failed",
    attempts: 1,
    mails: 0,
  });

  await owner.post(`${team.path}/invitations/${failed.id}/resend`);
  expect(await mail.allTo(email)).toHaveLength(1);
});

test.each([
  ["a server error", [resendError(500, "application_error")]],
  ["a dropped connection", ["hang up"]],
  ["a lost answer", ["accept, then hang up"]],
  ["a short rate limit", [resendError(429, "rate_limit_exceeded", { "retry-after": "0.05" })]],
  [
    "a lasting rate limit",
    Array(12).fill(resendError(429, "rate_limit_exceeded", { "retry-after": "0.01" })),
  ],
])("after %s the mail is retried under the same key, and arrives once", async (_fault, replies) => {
  mail.script.push(...replies);
  expect(await inviteAndWait(newEmail())).toMatchObject({
    delivery: "sent",
    attempts: replies.length + 1,
    keys: 1,
    mails: 1,
  });
});

test("when every attempt fails, the invitation shows as failed", async () => {
  mail.script.push(...Array(10).fill(resendError(503, "application_error")));
  expect(await inviteAndWait(newEmail())).toMatchObject({
    delivery: "failed",
    attempts: 10,
    mails: 0,
  });
});

test("names stay text in the HTML, the plain text and the subject", async () => {
  const name = `<b>Eve</b> & "Co" {x}`;
  const eve = await createUser(name, newEmail());
  await systemDb().member.create({
    data: { organizationId: team.id, userId: eve.id, role: "admin" },
  });
  const email = newEmail();
  await eve.post(`${team.path}/invitations`, { email });

  const { subject, html, text } = await mail.lastTo(email);
  expect(subject).toBe(`${name} invited you to ${team.name}`);
  expect(text).toContain(name);
  expect(html).toContain("&lt;b&gt;Eve&lt;/b&gt;");
  expect(html).not.toContain("<b>Eve");
  expect(html).toContain(`href="${env().APP_URL}/accept-invitation/`);
});
