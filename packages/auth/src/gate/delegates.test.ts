import { config } from "@roster/config";
import { isInstalled } from "@roster/config/features";
import { isOpenTo } from "@roster/config/roles";
import { withTenant } from "@roster/db";
import { createPlatformAdmin, giveCustomRole, impersonated } from "@roster/testing/delegates";
import { outcomesOf } from "@roster/testing/http";
import { createCast, createKey, createProject, createTeam, newEmail } from "@roster/testing/people";
import { useReceiver } from "@roster/testing/webhook-receiver";
import { useMail } from "@roster/testing/worker";
import { beforeEach, describe, expect, test } from "vitest";
import { revokeSessions } from "../account/sessions";
import { changePassword } from "../account/sign-in-methods";
import { userMutation } from "./use-case";

const mail = await useMail();
const receiver = await useReceiver(mail);
const root = await createPlatformAdmin();

let team;
let owner;
let admin;
let member;
let outsider;
beforeEach(async () => {
  ({ team, owner, admin, member, outsider } = await createCast());
});

describe.runIf(isInstalled("api-keys"))("a key", () => {
  test.runIf(isInstalled("projects"))(
    "of a plain member controls what they own, and nothing else",
    async () => {
      await giveCustomRole(owner, team, member, ["apiKey:manage"]);
      const key = await createKey(member, team);
      const [owners, nobodys] = [
        await createProject(owner, team),
        await createProject(await createKey(owner, team), team),
      ];
      expect(await outcomesOf([key.delete(owners), key.delete(nobodys)])).toEqual([
        "403 FORBIDDEN",
        "403 FORBIDDEN",
      ]);
      const asKey = (work) => withTenant({ organizationId: team.id, userId: key.id }, work);
      expect(await asKey((db) => db.project.deleteMany())).toEqual({ count: 0 });

      const [own, makers] = [await createProject(key, team), await createProject(member, team)];
      expect((await key.patch(own, { visibility: "private" })).body.reason).toBe("keyCannotHide");
      expect(await outcomesOf([key.delete(own), key.delete(makers)])).toEqual(["ok", "ok"]);
      await member.post(`${team.path}/leave`);
      expect((await key.delete(nobodys)).outcome).toBe("403 FORBIDDEN");
      expect((await key.post(`${team.path}/projects`, { name: "Later" })).body.owner).toBeNull();
    },
  );

  test("cannot be made wider by going around the gate", async () => {
    await giveCustomRole(owner, team, member, ["apiKey:manage"]);
    const data = {
      name: "",
      start: "",
      keyHash: "a",
      permissions: ["project:write"],
      requestsPerMinute: 1,
    };
    const making = withTenant({ organizationId: team.id, userId: member.id }, (db) =>
      db.apiKey.createMany({ data }),
    );
    await expect(making).rejects.toThrow("row-level security");
  });

  test.runIf(isInstalled("projects"))(
    "of an admin controls every project that it sees",
    async () => {
      expect(
        (await (await createKey(admin, team)).delete(await createProject(owner, team))).outcome,
      ).toBe("ok");
    },
  );
});

describe("an impersonator", () => {
  test("makes nothing that lasts, and takes nothing along", async () => {
    const support = await impersonated(owner, root);
    const other = await createTeam(outsider);
    const { body: invitation } = await outsider.post(`${other.path}/invitations`, {
      email: owner.email,
    });
    const requests = [
      isInstalled("api-keys") && support.post(`${team.path}/api-keys`, { name: "Mine" }),
      isInstalled("webhooks") && support.post(`${team.path}/webhooks`, { url: receiver.url }),
      support.post(`${team.path}/invitations`, { email: newEmail(), role: "admin" }),
      isInstalled("sso") &&
        support.put(`${team.path}/sso`, {
          issuer: "https://idp.test",
          clientId: "a",
          clientSecret: "b",
        }),
      support.post(`${team.path}/transfer`, { userId: member.id }),
      support.get("/me/export"),
      support.get("/me/security-history"),
      support.patch(`${team.path}/members/${member.id}`, { role: "owner" }),
      support.patch(team.path, { billingEmail: root.email }),
      support.post(`/invitations/${invitation.id}/accept`),
      support.call(userMutation.handler(() => "a use case that was added later")),
    ];
    const answers = await Promise.all(requests.filter(Boolean));
    expect(answers.map(({ body }) => body.reason)).toEqual(
      answers.map(() => "notWhileImpersonating"),
    );
    if (isInstalled("projects"))
      expect((await support.delete(await createProject(support, team))).outcome).toBe("ok");
  });

  test.each([
    [
      "changes their password",
      (admin) => admin.call(changePassword, { password: "a new password" }),
    ],
    ["signs out their other devices", (admin) => admin.call(revokeSessions, {})],
  ])("is signed out when the admin %s", async (_how, secure) => {
    const platformAdmin = await createPlatformAdmin();
    const support = await impersonated(owner, platformAdmin);
    await secure(platformAdmin);
    expect((await support.get("/me")).status).toBe(401);
  });

  test("is refused by the database too", async () => {
    const scope = { organizationId: team.id, userId: owner.id, withheld: ["member:update"] };
    const promoted = await withTenant(scope, (db) =>
      db.member.updateMany({ data: { role: "owner" } }),
    );
    expect(promoted).toEqual({ count: 0 });
  });
});

test("a new action on a listed resource is closed to delegates, and a new feature is open", () => {
  for (const delegate of ["apiKey", "impersonator"]) {
    expect(
      Object.keys(config.delegates).filter((resource) => isOpenTo(delegate, `${resource}:new`)),
    ).toEqual([]);
    expect(isOpenTo(delegate, "invoice:write")).toBe(true);
  }
});
