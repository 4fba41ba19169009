import { isInstalled } from "@roster/config/features";
import { systemDb } from "@roster/db/system";
import { createCast, createTeam, proveDomain, signedIn } from "@roster/testing/people";
import { connectDirectory } from "./directory.testing";
import { catchUp } from "./sync/catch-up";

export const { owner, admin, member, outsider } = await createCast();

export async function company(roles = { admin: [admin], member: [member] }) {
  const team = await createTeam(owner, roles);
  const { domain } = isInstalled("sso") ? await proveDomain(team) : {};
  const at = (name) => `${name}@${domain}`;
  const pathOf = ({ id }) => `${team.path}/members/${id}`;
  return {
    team,
    directory: await connectDirectory(owner, team),
    at,
    pathOf,
    memberOf: async (user) => (await owner.get(pathOf(user))).body,
    reach: async (user) => (await user.get(team.path)).outcome,
    catchUp: (isAll = false) =>
      catchUp.run({ organizationId: team.id, payload: { isAll } }, { number: 1 }),
  };
}

export const accountAt = async (email) =>
  signedIn(await systemDb().user.findUniqueOrThrow({ where: { email } }));
export const adding = ({ id }) => ({
  op: "Add",
  path: "members",
  value: [{ $ref: null, value: id }],
});
