import { sql } from "@roster/testing/database";
import { fileForm, listAll } from "@roster/testing/http";
import { auditActions, createCast, newEmail } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { expect, test } from "vitest";

async function importer() {
  const cast = await createCast();
  const send = async (lines, query = "") =>
    (
      await cast.owner.post(
        `${cast.team.path}/invitations/import${query}`,
        fileForm(lines.join("\n")),
      )
    ).body;
  const queuedMails = async () => {
    const jobs = await sql(
      `SELECT FROM graphile_worker._private_jobs j JOIN "Invitation" i ON i.id = j.payload ->> 'invitationId' WHERE i."organizationId" = $1`,
      [cast.team.id],
    );
    return jobs.length;
  };
  return { ...cast, send, queuedMails };
}

const outcomes = ({ rows }) =>
  rows.map(({ outcome, code }) => (outcome === "invited" ? outcome : `${outcome} ${code}`));

test("a dry run changes nothing, and says what the real run then does", async () => {
  const { team, owner, member, send, queuedMails } = await importer();
  withSettings({ DEFAULT_SEAT_LIMIT: 5 });
  const lines = [
    "email,role",
    `${newEmail()},admin`,
    member.email,
    owner.email,
    `${newEmail()},boss`,
    "bad@",
    newEmail(),
    newEmail(),
  ];

  const preview = await send(lines, "?dryRun=true");
  expect(outcomes(preview)).toEqual([
    "invited",
    "skipped ALREADY_MEMBER",
    "skipped SELF_INVITE",
    "invalid BAD_ROLE",
    "invalid BAD_REQUEST",
    "invited",
    "skipped SEAT_LIMIT_REACHED",
  ]);
  expect([await queuedMails(), await auditActions(team)]).toEqual([0, ["organization.create"]]);

  const result = await send(lines);
  expect(result.rows).toEqual(preview.rows);
  expect(await queuedMails()).toBe(2);
  const progress = await owner.get(
    `${team.path}/invitations/import/progress?issuedAt=${result.issuedAt}`,
  );
  expect(progress.body).toEqual({ queued: 2, sent: 0, failed: 0 });
});

test("the same file twice, even at once, mails nobody twice", async () => {
  const { team, outsider, owner, send, queuedMails } = await importer();
  const lines = [newEmail(), newEmail(), outsider.email];
  await Promise.all([send(lines), send(lines), send(lines)]);
  expect(await queuedMails()).toBe(3);

  const [{ id }] = await listAll(owner, `${team.path}/invitations?q=${outsider.email}`);
  await outsider.post(`/invitations/${id}/decline`);
  expect((await send(lines)).rows.map(({ outcome }) => outcome)).toEqual([
    "skipped",
    "skipped",
    "skipped",
  ]);
  expect(await queuedMails()).toBe(3);
});

test("the default limits let an owner import 5,000 people in one go", async () => {
  const { team, owner, send, queuedMails } = await importer();
  withSettings({ RATE_LIMIT_MULTIPLIER: 1 });
  const result = await send(
    Array.from({ length: 5000 }, (_, number) => `person${number}@example.com`),
  );
  expect(new Set(outcomes(result))).toEqual(new Set(["invited"]));
  expect([
    await queuedMails(),
    (await owner.get(`${team.path}/overview`)).body.pendingInvitations,
  ]).toEqual([5000, 5000]);
});

test("an import cannot go around the inviter's throttle", async () => {
  const { team, owner, send } = await importer();
  withSettings({ RATE_LIMIT_MULTIPLIER: 0.01 });
  const result = outcomes(await send(Array.from({ length: 202 }, () => newEmail())));
  expect(result.slice(199)).toEqual([
    "invited",
    "skipped TOO_MANY_REQUESTS",
    "skipped TOO_MANY_REQUESTS",
  ]);
  expect((await owner.post(`${team.path}/invitations`, { email: newEmail() })).body.reason).toBe(
    "inviterThrottled",
  );
});

test("a dry run that is misspelt is refused rather than run for real", async () => {
  const { send, queuedMails } = await importer();
  for (const query of ["?dryRun=maybe", "?dry_run=true"])
    expect((await send([newEmail()], query)).code).toBe("BAD_REQUEST");
  expect(await queuedMails()).toBe(0);
});
