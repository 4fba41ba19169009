import { createPlatformAdmin, impersonated, throughSso } from "@roster/testing/delegates";
import { listAll } from "@roster/testing/http";
import { createTeam, createUser, expireInvitation } from "@roster/testing/people";
import { expect, test } from "vitest";

test("/me gives the platform role, as far as the session may use it", async () => {
  const [root, user] = [await createPlatformAdmin(), await createUser()];
  const callers = [
    root,
    user,
    await throughSso(root, await createTeam(root)),
    await impersonated(user, root),
  ];
  const roles = await Promise.all(
    callers.map(async (caller) => (await caller.get("/me")).body.platformRole),
  );
  expect(roles).toEqual(["admin", "user", "user", "user"]);
});

test("/me/invitations pages through the caller's open invitations, newest first", async () => {
  const [owner, invitee] = [await createUser("Owner"), await createUser()];
  const sent = [];
  for (let count = 0; count < 7; count++) {
    const team = await createTeam(owner);
    const { body } = await owner.post(`${team.path}/invitations`, { email: invitee.email });
    sent.unshift({ id: body.id, team });
  }
  const [expired, ofDeleted, ...open] = sent;
  await expireInvitation(expired.id);
  await owner.delete(ofDeleted.team.path);

  expect(await listAll(invitee, "/me/invitations?limit=2")).toMatchObject(
    open.map(({ id, team }) => ({
      id,
      role: "member",
      organizationName: team.name,
      inviterName: "Owner",
    })),
  );
  expect(await listAll(owner, "/me/invitations")).toEqual([]);
  expect(await listAll(await throughSso(invitee, open[0].team), "/me/invitations")).toMatchObject([
    { id: open[0].id },
  ]);
});
