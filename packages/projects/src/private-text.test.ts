import { isInstalled } from "@roster/config/features";
import { giveCustomRole } from "@roster/testing/delegates";
import { createCast, createKey, createProject, newEmail } from "@roster/testing/people";
import { useReceiver } from "@roster/testing/webhook-receiver";
import { useMail } from "@roster/testing/worker";
import { beforeEach, describe, expect, test } from "vitest";

const mail = await useMail();
const receiver = await useReceiver(mail);

let team;
let owner;
let admin;
let member;
beforeEach(async () => {
  ({ team, owner, admin, member } = await createCast());
});

const invite = async (by, role = "member", email = newEmail()) =>
  (await by.post(`${team.path}/invitations`, { email, role })).body;

describe("a private project's text", () => {
  const everythingShownTo = async (reader) =>
    JSON.stringify([
      (await reader.get(`${team.path}/audit`)).body,
      (await reader.get(`${team.path}/audit/export`)).body,
      (await reader.get("/me/export")).body,
    ]);

  test.runIf(isInstalled("api-keys") && isInstalled("webhooks"))(
    "reaches no log, export, key or webhook of someone who may not see it",
    async () => {
      await giveCustomRole(owner, team, member, ["audit:read", "apiKey:manage", "webhook:manage"]);
      const key = await createKey(member, team, { permissions: ["audit:read"] });
      const [theirs, admins] = [
        await receiver.addEndpoint(member, team),
        await receiver.addEndpoint(admin, team),
      ];
      const project = await createProject(owner, team, {
        name: "Secret name",
        visibility: "private",
      });
      await owner.patch(project, { description: "Secret plan" });
      await owner.patch(project, {
        name: "Open name",
        description: "",
        visibility: "organization",
      });
      await owner.patch(project, { description: "Open plan" });

      for (const shown of [
        await everythingShownTo(member),
        await everythingShownTo(key),
        await theirs.heard(),
      ]) {
        expect(shown).toContain("Open plan");
        expect(shown).not.toContain("Secret");
      }
      for (const shown of [await everythingShownTo(admin), await admins.heard()])
        expect(shown).toContain("Secret plan");
    },
  );

  test("is shown while it is shared, and hidden from then on, also once it is deleted", async () => {
    await giveCustomRole(owner, team, member, ["audit:read"]);
    const project = await createProject(owner, team, { name: "Secret" });
    await member.patch(project, { description: "Secret, and by the member" });
    await owner.patch(project, { sharedWith: [member.id] });
    expect(await everythingShownTo(member)).toContain("by the member");
    await owner.patch(project, { visibility: "private" });
    expect(await everythingShownTo(member)).not.toContain("Secret");
    await owner.delete(project);
    expect(await everythingShownTo(member)).not.toContain("Secret");
  });

  test("is hidden from someone who lost their share with their membership, and came back", async () => {
    await createProject(owner, team, { name: "Secret", sharedWith: [member.id] });
    await owner.delete(`${team.path}/members/${member.id}`);
    await member.post(`/invitations/${(await invite(owner, "member", member.email)).id}/accept`);
    await giveCustomRole(owner, team, member, ["audit:read"]);
    expect(await everythingShownTo(member)).toMatch(/^(?!.*Secret).*member\.remove/);
  });

  test.runIf(isInstalled("webhooks"))(
    "stops going to an endpoint that outlives its maker's rank",
    async () => {
      const endpoint = await receiver.addEndpoint(admin, team);
      await owner.delete(`${team.path}/members/${admin.id}`);
      await createProject(owner, team, { name: "Secret", visibility: "private" });
      await createProject(owner, team, { name: "Open" });
      expect(await endpoint.heard()).toContain("Open");
      expect(await endpoint.heard()).not.toContain("Secret");
    },
  );
});
