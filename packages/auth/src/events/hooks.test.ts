import { withTenant } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { enqueue } from "@roster/jobs";
import { sql } from "@roster/testing/database";
import { installHooks, withHooks } from "@roster/testing/hooks";
import { cookieFrom, identityClient, outcomesOf } from "@roster/testing/http";
import {
  auditActions,
  createCast,
  createTeam,
  createUser,
  newEmail,
  visitor,
} from "@roster/testing/people";
import { linkIn } from "@roster/testing/resend-server";
import { useMail } from "@roster/testing/worker";
import { expect, test } from "vitest";
import { deleteAccountWith } from "../account/delete-account";
import { recordAudit } from "../audit/record-audit";
import { after, before, during, refuse } from "../hooks";
import { signIn } from "../identity/sign-in";
import { purgeJob } from "../organizations/purge-organizations.job";
import { emit } from "./emit";
import { forgottenHooks } from "./registry";

const heard = [];
const noting = (name) => after(name, ({ organizationId }) => heard.push({ organizationId, name }));
const heardAfter = ({ id }) =>
  heard.filter(({ organizationId }) => organizationId === id).map(({ name }) => name);
let flaky;
await installHooks({
  invited: noting("invitation.created"),
  restored: noting("organization.restored"),
  flaky: after("organization.restored", (event) => flaky?.(event)),
});
const mail = await useMail();
const password = "correct horse battery";

test("a hook reaches its own organization alone, on a path with system access too, and gives the access back", async () => {
  const { owner } = await createCast();
  let seen;
  await withHooks({
    look: during("organization.created", async ({ tenant, organization }) => {
      seen = await tenant.db.member.findMany();
      const target = { type: "organization", ...organization };
      await recordAudit(tenant, { action: "organization.update", target });
    }),
  });
  const team = await createTeam(owner);
  expect(seen).toMatchObject([{ organizationId: team.id, userId: owner.id }]);
  expect((await auditActions(team)).sort()).toEqual(["organization.create", "organization.update"]);
  // Written after the hook, to a table that no tenant may touch.
  expect((await owner.get("/me")).body.activeOrganizationId).toBe(team.id);
});

test("a hook's wider permissions end with it", async () => {
  const { team, member } = await createCast();
  const counts = [];
  await withHooks({
    count: during("organization.updated", async ({ tenant }) =>
      counts.push(await tenant.db.auditEvent.count()),
    ),
  });
  await withTenant({ organizationId: team.id, userId: member.id }, async (db) => {
    await emit({ db, organizationId: team.id, actor: member }, "organization.updated", {
      before: {},
      after: {},
    });
    counts.push(await db.auditEvent.count(), await db.member.count());
  });
  expect(counts).toEqual([1, 0, 3]);
});

test("a refusal shows its message, undoes the change, and leaves nothing for after the commit", async () => {
  const { team, owner } = await createCast();
  await withHooks({ no: during("invitation.created", () => refuse("Not from <there>.")) });

  const email = newEmail();
  const { body } = await owner.post(`${team.path}/invitations`, { email });
  expect(body).toMatchObject({ status: 403, message: "Not from <there>." });
  expect(await mail.allTo(email)).toEqual([]);
  expect([heardAfter(team), await auditActions(team)]).toEqual([[], ["organization.create"]]);
});

test("a refused user gets no session and no organization, and is told why on each path", async () => {
  await withHooks({ no: during("user.created", () => refuse("Staff only.")) });
  const email = newEmail();
  const client = identityClient({ "x-forwarded-for": "203.0.113.9" });
  await client.post("/sign-up/email", { name: "Ana", email, password });
  expect((await client.get(linkIn(await mail.lastTo(email)))).body).toMatchObject({
    message: "Staff only.",
  });
  expect((await client.post("/sign-in/email", { email, password })).body.message).toBe(
    "Staff only.",
  );
  expect((await visitor.call(signIn, { email, password })).body.message).toBe("Staff only.");
  expect(
    await systemDb().user.findUnique({
      where: { email },
      select: { sessions: true, memberships: true },
    }),
  ).toEqual({ sessions: [], memberships: [] });
});

test("a browser that opens the link of a refused user is sent to the sign-in page, with the reason", async () => {
  await withHooks({ no: during("user.created", () => refuse("Staff only; nur für uns.")) });
  const email = newEmail();
  const cookie = cookieFrom(
    await identityClient().post("/sign-up/email", { name: "Ana", email, password }),
  );
  const opened = await identityClient({ cookie, accept: "text/html" }).get(
    linkIn(await mail.lastTo(email)),
  );
  expect(opened.headers.get("location")).toMatch(/\/sign-in\?error=refused$/);
  expect(decodeURIComponent(cookieFrom(opened))).toBe("sign_in_refusal=Staff only; nur für uns.");
});

test("a hook after the commit is retried by itself, and reaches its own organization", async () => {
  const { team, owner } = await createCast();
  const attempts = [];
  flaky = async ({ attempt, transact }) => {
    attempts.push([attempt.number, await transact(({ db }) => db.member.count())]);
    if (attempt.number < 3) throw new Error("Not yet");
  };
  await owner.delete(team.path);
  await owner.post(`${team.path}/restore`);
  await mail.drain();
  expect(heardAfter(team)).toEqual(["organization.restored"]);
  flaky = undefined;
  expect(attempts).toEqual([
    [1, 3],
    [2, 3],
    [3, 3],
  ]);
});

test("what cannot be undone does not happen if the deletion would be refused", async () => {
  const owner = await createUser();
  const team = await createTeam(owner);
  const cancelled = [];
  await withHooks({
    cancel: before("organization.deleted", async ({ organizationId, rehearse }) => {
      await rehearse();
      cancelled.push(organizationId);
    }),
    no: during(
      "organization.deleted",
      ({ organizationId }) => organizationId === team.id && refuse("On hold."),
    ),
  });
  expect(await outcomesOf([owner.delete(team.path), owner.call(deleteAccountWith([]))])).toEqual(
    Array(2).fill("403 FORBIDDEN"),
  );
  expect(cancelled).toEqual([]);

  const other = await createTeam(owner);
  await owner.delete(other.path);
  expect(cancelled).toEqual([other.id]);
  expect(await auditActions(other)).toEqual(["organization.create", "organization.delete"]);
});

test("a purge that a hook fails keeps no other organization from being erased", async () => {
  const owner = await createUser();
  const teams = [await createTeam(owner), await createTeam(owner), await createTeam(owner)];
  const ids = teams.map(({ id }) => id);
  await withHooks({
    no: during(
      "organization.purged",
      ({ organizationId }) => organizationId === ids[1] && refuse("No"),
    ),
  });
  await sql(`UPDATE "Organization" SET "deletedAt" = '2020-01-01' WHERE id = ANY ($1)`, [ids]);
  await enqueue(systemDb(), { ...purgeJob, maxAttempts: 1 }, [{}]);
  await mail.drain();
  expect(await sql(`SELECT id FROM "Organization" WHERE id = ANY ($1)`, [ids])).toEqual([
    { id: ids[1] },
  ]);
});

test("a hook that is not exported is noticed", async () => {
  const forgotten = during("member.added", () => {});
  expect(await forgottenHooks()).toContain(forgotten);
});
