/** Callers who are not simply a person at their own keyboard. */
import { call } from "@orpc/server";
import { withTenant } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { platform } from "@roster/platform/router";
import { answerTo, createUser, signedIn } from "./people";

export async function createPlatformAdmin() {
  const admin = await createUser("Root");
  await systemDb().user.update({ where: { id: admin.id }, data: { role: "admin" } });
  return admin;
}

export const impersonated = (user, admin) => signedIn(user, { impersonatedBy: admin.id });

/** A session that only the team's identity provider has vouched for. */
export const throughSso = (user, team) =>
  signedIn(user, { ssoOrganizationId: team.id, ssoOnly: true, signInMethod: "sso" });

export const ban = (admin, { id }, banned = true) => admin.call(platform.setBanned, { id, banned });

export async function giveCustomRole(owner, team, user, permissions) {
  const { body: role } = await owner.post(`${team.path}/roles`, {
    name: `Custom ${crypto.randomUUID()}`,
    permissions,
  });
  await owner.patch(`${team.path}/members/${user.id}`, { customRoleIds: [role.id] });
  return role;
}

/** Calls any use case as the person's assistant would, whether or not it is a tool. */
export function assistantOf({ id, name, email }, team, { mayWrite }) {
  const assistant = { id: "client", name: "Helper", mayWrite };
  const caller = {
    user: { id, name, email, assistant, confinedTo: team.id },
    session: { id: "connection", createdAt: new Date(0) },
  };
  const headers = new Headers({ authorization: "Bearer token" });
  const context = { headers, caller: async () => caller, openToRead: withTenant };
  return async (useCase, input) => (await answerTo(call(useCase, input, { context }))).outcome;
}
