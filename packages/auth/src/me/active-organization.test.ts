import { systemDb } from "@roster/db/system";
import { createCast, createTeam, signedIn } from "@roster/testing/people";
import { expect, test } from "vitest";

const activeOf = async (session) => (await session.get("/me")).body.activeOrganizationId;
const switchTo = (session, organizationId) =>
  session.put("/me/active-organization", { organizationId });

test("a switch holds for the next session, and leaves other open sessions alone", async () => {
  const { team, member } = await createCast();
  const otherDevice = await signedIn(member);
  const personal = await activeOf(otherDevice);

  await switchTo(member, team.id);
  expect(await activeOf(member)).toBe(team.id);
  expect(await activeOf(await signedIn(member))).toBe(team.id);
  expect(await activeOf(otherDevice)).toBe(personal);
});

test("without access to the last one, a session is in the oldest membership, and then in none", async () => {
  const { team, member } = await createCast();
  const personal = await activeOf(member);
  await createTeam(member);
  await switchTo(member, team.id);

  await systemDb().member.updateMany({
    where: { organizationId: team.id, userId: member.id },
    data: { status: "suspended" },
  });
  expect([await activeOf(member), await activeOf(await signedIn(member))]).toEqual([
    personal,
    personal,
  ]);

  await systemDb().organization.deleteMany({ where: { creatorId: member.id } });
  expect((await (await signedIn(member)).get("/me")).body).toMatchObject({
    organizations: [],
    activeOrganizationId: null,
  });
});

test("an outsider cannot switch to an organization, and null means none", async () => {
  const { team, outsider } = await createCast();
  expect((await switchTo(outsider, team.id)).outcome).toBe("404 ORG_NOT_FOUND");
  await switchTo(outsider, null);
  expect(await activeOf(outsider)).toBeNull();
});
