import { randomUUID } from "node:crypto";
import { call } from "@orpc/server";
import { confirmEmailChange, requestEmailChange } from "@roster/auth/account/change-email";
import { describeError } from "@roster/auth/errors/problem";
import { createContext } from "@roster/auth/gate/context";
import { auth } from "@roster/auth/identity/auth";
import { isInstalled } from "@roster/config/features";
import { inRequest } from "@roster/config/request-scope";
import { systemDb } from "@roster/db/system";
import { ORIGIN, restClient } from "./http";
import { linkIn } from "./resend-server";

export const newEmail = (name = "person") =>
  `${name.toLowerCase()}-${randomUUID().slice(0, 8)}@example.com`;

/** What came of a call to a use case, in the form that `restClient` answers in. */
export const answerTo = (calling) =>
  calling.then(
    (body) => ({ outcome: "ok", body }),
    (error) => {
      const problem = describeError(error);
      return { outcome: `${problem.status} ${problem.code}`, body: problem };
    },
  );

/** Calls a use case as a server action or a page does. */
export function useCaseCaller(given) {
  const headers = new Headers(given);
  return (useCase, input) =>
    answerTo(inRequest(headers, () => call(useCase, input, { context: createContext(headers) })));
}

export const visitor = { ...restClient(), call: useCaseCaller({ origin: ORIGIN }) };

/** A new session of the user, with a client that uses it. */
export async function signedIn({ id, name, email }, session = {}) {
  const { token } = await (await auth().$context).internalAdapter.createSession(id, false, session);
  const headers = { authorization: `Bearer ${token}` };
  return { id, name, email, headers, ...restClient(headers), call: useCaseCaller(headers) };
}

/** A verified user without a password, since hashing one is slow by design. */
export async function createUser(name = "Person", email = newEmail(name)) {
  return signedIn(await systemDb().user.create({ data: { name, email, emailVerified: true } }));
}

export async function createTeam(owner, membersByRole = {}) {
  const { body } = await owner.post("/organizations", { name: `Team ${randomUUID().slice(0, 8)}` });
  const team = { id: body.id, name: body.name, slug: body.slug, path: `/organizations/${body.id}` };
  await systemDb().member.createMany({
    data: Object.entries(membersByRole).flatMap(([role, users]) =>
      users.map((user) => ({ organizationId: team.id, userId: user.id, role })),
    ),
  });
  return team;
}

/** An organization with one person of each rank, and someone who is not in it. */
export async function createCast() {
  const [owner, admin, member, outsider] = await Promise.all(
    ["Owner", "Admin", "Member", "Outsider"].map((name) => createUser(name)),
  );
  const team = await createTeam(owner, { admin: [admin], member: [member] });
  return { team, owner, admin, member, outsider };
}

/** Adds members who cannot sign in, all in the same instant. */
export async function addCrowd(team, count) {
  const people = Array.from({ length: count }, (_, number) => ({
    id: randomUUID(),
    name: `Crowd ${number}`,
    email: newEmail(`crowd${number}`),
  }));
  const createdAt = new Date();
  await systemDb().user.createMany({ data: people });
  await systemDb().member.createMany({
    data: people.map(({ id }) => ({
      organizationId: team.id,
      userId: id,
      role: "member",
      createdAt,
    })),
  });
  return people;
}

export async function auditActions(team) {
  const events = await systemDb().auditEvent.findMany({
    where: { organizationId: team.id },
    orderBy: [{ createdAt: "asc" }, { id: "asc" }],
  });
  return events.map(({ action }) => action).filter((action) => !action.startsWith("mail."));
}

export function expireInvitation(id) {
  return systemDb().invitation.update({
    where: { id },
    data: { expiresAt: new Date(Date.now() - 1000) },
  });
}

/** By default a key opens projects. Where those were removed, it has to ask for something else. */
export const KEY_SETTINGS = isInstalled("projects") ? {} : { permissions: ["audit:read"] };

/** An API key, with a client that uses it. */
export async function createKey(by, team, settings = {}) {
  const { body } = await by.post(`${team.path}/api-keys`, {
    name: "Robot",
    ...KEY_SETTINGS,
    ...settings,
  });
  const headers = { authorization: `Bearer ${body.key}` };
  return { ...body, headers, ...restClient(headers) };
}

export async function changeAddress(user, email, mail) {
  const asked = await user.call(requestEmailChange, { email });
  if (asked.outcome !== "ok") return asked;
  const token = linkIn(await mail.lastTo(email))
    .split("/")
    .at(-1);
  const answer = await user.call(confirmEmailChange, { token });
  if (answer.outcome === "ok") user.email = email;
  return answer;
}

/** Returns the project's path. */
export async function createProject(by, team, fields = {}) {
  const { body } = await by.post(`${team.path}/projects`, { name: "Project", ...fields });
  return `${team.path}/projects/${body.id}`;
}

export async function createGroup(by, team, people = [], fields = {}) {
  const { body } = await by.post(`${team.path}/groups`, {
    name: `Group ${randomUUID()}`,
    ...fields,
  });
  const path = `${team.path}/groups/${body.id}`;
  await by.patch(`${path}/members`, { add: people.map(({ id }) => id) });
  return { ...body, path };
}

/** The texts of a person's notifications, newest first. */
export async function newsFor(user) {
  return (await user.get("/me/notifications")).body.items.map(({ text }) => text);
}

/** Needs the feature `sso`. */
export async function proveDomain(team, data = {}) {
  const domain = `${team.id}.test`;
  return systemDb().ssoDomain.create({
    data: { organizationId: team.id, domain, proof: "", verifiedAt: new Date(), ...data },
  });
}
