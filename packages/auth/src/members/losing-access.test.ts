import { isInstalled } from "@roster/config/features";
import { systemDb } from "@roster/db/system";
import { platform } from "@roster/platform/router";
import { sql } from "@roster/testing/database";
import { ban, createPlatformAdmin, giveCustomRole } from "@roster/testing/delegates";
import { outcomesOf } from "@roster/testing/http";
import {
  auditActions,
  createCast,
  createKey,
  createProject,
  createTeam,
  createUser,
  newEmail,
} from "@roster/testing/people";
import { useReceiver } from "@roster/testing/webhook-receiver";
import { useMail } from "@roster/testing/worker";
import { beforeEach, describe, expect, test } from "vitest";
import { requestEmailChange } from "../account/change-email";
import { deleteAccountWith } from "../account/delete-account";

const mail = await useMail();
const receiver = await useReceiver(mail);
const root = await createPlatformAdmin();
const hasIntegrations = ["api-keys", "webhooks", "projects"].every(isInstalled);

let team;
let owner;
let admin;
let member;
let outsider;
beforeEach(async () => {
  ({ team, owner, admin, member, outsider } = await createCast());
});

const invite = async (by, role = "member", email = newEmail()) =>
  (await by.post(`${team.path}/invitations`, { email, role })).body;
const statusOf = async ({ id }) =>
  (await systemDb().invitation.findUnique({ where: { id } })).status;

describe("a ban", () => {
  test.runIf(hasIntegrations)(
    "ends keys, endpoints and invitations for good, also where the person has left",
    async () => {
      const left = await createTeam(owner, { admin: [admin] });
      const [key, keyLeftBehind, others] = [
        await createKey(admin, team),
        await createKey(admin, left),
        await createKey(owner, team),
      ];
      await admin.post(`${left.path}/leave`);
      const [endpoint, invitation] = [
        await receiver.addEndpoint(admin, team),
        await invite(admin, "member", outsider.email),
      ];
      await ban(root, admin);
      await ban(root, admin, false);

      const write = (by, { path }) => by.post(`${path}/projects`, { name: "After the ban" });
      expect(
        await outcomesOf([write(key, team), write(keyLeftBehind, left), write(others, team)]),
      ).toEqual(["401 UNAUTHORIZED", "401 UNAUTHORIZED", "ok"]);
      expect((await outsider.post(`/invitations/${invitation.id}/accept`)).outcome).toBe(
        "410 INVITE_REVOKED",
      );
      expect(await endpoint.heard()).not.toContain("After the ban");
      expect(await auditActions(team)).toEqual(
        expect.arrayContaining(["platform.ban", "apiKey.revoke", "webhook.revoke"]),
      );
    },
  );

  test("holds back their queued mail", async () => {
    await mail.drain();
    // Jobs wait, as they do behind a large import.
    await sql(`
      CREATE FUNCTION postpone() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.run_at = '2999-01-01'; RETURN NEW; END $$;
      CREATE TRIGGER postpone BEFORE INSERT ON graphile_worker._private_jobs FOR EACH ROW EXECUTE FUNCTION postpone()`);
    const [theirs, others, moved] = [await invite(admin), await invite(owner), newEmail()];
    await admin.call(requestEmailChange, { email: moved });
    await ban(root, admin);
    await sql(
      "DROP FUNCTION postpone CASCADE; UPDATE graphile_worker._private_jobs SET run_at = now()",
    );
    const counts = [];
    for (const email of [theirs.email, moved, others.email])
      counts.push((await mail.allTo(email)).length);
    expect(counts).toEqual([0, 0, 1]);
  });

  test("makes an owner count for nothing", async () => {
    await owner.patch(`${team.path}/members/${admin.id}`, { role: "owner" });
    await ban(root, admin);
    expect(
      await outcomesOf([owner.post(`${team.path}/leave`), owner.call(deleteAccountWith([]))]),
    ).toEqual(["409 LAST_OWNER", "409 LAST_OWNER"]);
    expect((await owner.post(`${team.path}/transfer`, { userId: admin.id })).body.reason).toBe(
      "banned",
    );
    await expect(
      sql(`DELETE FROM "Member" WHERE "userId" = $1 AND "organizationId" = $2`, [
        owner.id,
        team.id,
      ]),
    ).rejects.toThrow("LAST_OWNER");
    await ban(root, outsider);
    const added = await root.call(platform.addMemberTo, {
      id: team.id,
      email: outsider.email,
      role: "owner",
    });
    expect(added.body.reason).toBe("banned");
  });

  test("of the only owner lets the console hand the team to a member, and only then", async () => {
    const promote = () =>
      root.call(platform.addMemberTo, { id: team.id, email: admin.email, role: "owner" });
    expect((await promote()).outcome).toBe("409 ALREADY_MEMBER");
    await ban(root, owner);
    expect((await promote()).outcome).toBe("ok");
    expect((await admin.get(team.path)).body.role).toBe("owner");
  });

  test("leaves nothing that was being made or accepted at that moment", async () => {
    for (let round = 0; round < 10; round++) {
      const person = await createUser();
      team = await createTeam(owner, { admin: [person] });
      const other = await createTeam(owner);
      const { body: offered } = await owner.post(`${other.path}/invitations`, {
        email: person.email,
        role: "admin",
      });
      const joining = person
        .post(`/invitations/${offered.id}/accept`)
        .then(() => createKey(person, other));
      const [banned] = await Promise.all([
        ban(root, person),
        createKey(person, team),
        invite(person),
        joining,
      ]);
      expect(banned.outcome).toBe("ok");
      expect(
        await systemDb().apiKey.count({ where: { makerId: person.id, revokedAt: null } }),
      ).toBe(0);
      expect(
        await systemDb().invitation.count({ where: { inviterId: person.id, status: "pending" } }),
      ).toBe(0);
    }
  });

  test("and a change of platform role are in the console's log", async () => {
    await root.call(platform.setPlatformRole, { id: member.id, role: "developer" });
    await ban(root, member);
    await ban(root, member);
    const about = { actorName: "Root", targetName: "Member", targetEmail: member.email };
    expect((await root.call(platform.listPlatformEvents, { limit: 2 })).body.items).toMatchObject([
      { ...about, action: "ban" },
      { ...about, action: "role", detail: "developer" },
    ]);
  });
});

describe("removal", () => {
  test.runIf(hasIntegrations)(
    "lists the keys and endpoints that the person made, and revokes them when asked",
    async () => {
      const key = await createKey(admin, team, { permissions: ["project:manage"] });
      const [endpoint, redirected] = [
        await receiver.addEndpoint(admin, team),
        await receiver.addEndpoint(owner, team),
      ];
      await admin.patch(`${team.path}/webhooks/${redirected.id}`, {
        url: `${receiver.url}/theirs`,
      });
      const [keptKey, keptEndpoint] = [
        await createKey(owner, team),
        await receiver.addEndpoint(owner, team),
      ];

      const { credentials } = (
        await owner.get(`${team.path}/members/resources?userIds=${admin.id}`)
      ).body;
      expect(credentials?.map(({ id }) => id).sort()).toEqual(
        [key.id, endpoint.id, redirected.id].sort(),
      );
      await owner.delete(`${team.path}/members/${admin.id}?revokeCredentials=true`);
      const project = await createProject(owner, team, { name: "Afterwards" });
      expect([(await key.get(project)).status, (await keptKey.get(project)).status]).toEqual([
        401, 200,
      ]);
      expect(await endpoint.heard()).toBe("");
      expect(await keptEndpoint.heard()).toContain("Afterwards");
    },
  );

  test.runIf(isInstalled("api-keys"))(
    "by someone who may not manage keys neither names nor revokes them",
    async () => {
      const manager = await createUser();
      team = await createTeam(owner, { admin: [admin], member: [manager] });
      await giveCustomRole(owner, team, manager, ["member:remove"]);
      await createKey(admin, team);
      await owner.patch(`${team.path}/members/${admin.id}`, { role: "member" });
      expect(
        (await manager.get(`${team.path}/members/resources?userIds=${admin.id}`)).body,
      ).toMatchObject({ credentials: [{ name: null }], mayRevoke: false });
      expect(
        (await manager.delete(`${team.path}/members/${admin.id}`, { revokeCredentials: true }))
          .status,
      ).toBe(403);
      expect((await manager.delete(`${team.path}/members/${admin.id}`)).outcome).toBe("ok");
    },
  );
});

describe("losing rank", () => {
  test("ends the invitations that the person could not send now, and no others", async () => {
    const [ofAdmin, ofMember, byAdmin] = [
      await invite(owner, "admin"),
      await invite(owner),
      await invite(admin),
    ];
    await owner.post(`${team.path}/transfer`, { userId: member.id });
    await member.patch(`${team.path}/members/${admin.id}`, { role: "member" });
    expect(await Promise.all([ofAdmin, ofMember, byAdmin].map(statusOf))).toEqual([
      "revoked",
      "pending",
      "revoked",
    ]);
  });

  test.each([
    ["taken", () => owner.patch(`${team.path}/members/${member.id}`, { customRoleIds: [] })],
    ["narrowed", (path) => owner.patch(path, { permissions: ["audit:read"] })],
    ["deleted", (path) => owner.delete(path)],
  ])("through a custom role that is %s does too", async (_how, change) => {
    const role = await giveCustomRole(owner, team, member, ["invitation:create"]);
    const invitation = await invite(member);
    await change(`${team.path}/roles/${role.id}`);
    expect(await statusOf(invitation)).toBe("revoked");
  });
});
