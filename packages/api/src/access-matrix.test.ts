import { traverseContractProcedures } from "@orpc/server";
import { isInstalled } from "@roster/config/features";
import { KEY_PERMISSIONS } from "@roster/config/roles";
import { systemDb } from "@roster/db/system";
import { ACCESS, ASSISTANT, CUSTOM_ROLE, IN_PERSON } from "@roster/testing/access-matrix";
import {
  assistantOf,
  createPlatformAdmin,
  giveCustomRole,
  impersonated,
  throughSso,
} from "@roster/testing/delegates";
import { ORIGIN } from "@roster/testing/http";
import {
  auditActions,
  createCast,
  createKey,
  createTeam,
  createUser,
  visitor,
} from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { expect, test } from "vitest";
import { handleRest } from "./rest";
import { router } from "./router";

const { owner, admin, member, outsider } = await createCast();
const [coOwner, suspended, target, specialist, banned] = await Promise.all(
  ["Coowner", "Suspended", "Target", "Specialist", "Banned"].map((name) => createUser(name)),
);
const root = await createPlatformAdmin();
// A ban ends every session. This one shows that the gate would not take one either.
await systemDb().user.update({ where: { id: banned.id }, data: { banned: true } });

const RANKS = ["member", "admin", "owner"];
const otherTeam = await createTeam(outsider);
const keyOf = (by, team) => createKey(by, team, { permissions: KEY_PERMISSIONS });
const foreignKey = await keyOf(outsider, otherTeam);
/** The owner stands behind the impersonator and both sessions from single sign-on. */
const CALLERS = {
  owner,
  admin,
  member,
  "custom role": async ({ team }) => {
    await giveCustomRole(owner, team, specialist, CUSTOM_ROLE.permissions);
    return specialist;
  },
  "own key": ({ team }) => keyOf(owner, team),
  "own SSO": ({ team }) => throughSso(owner, team),
  impersonator: await impersonated(owner, root),
  "foreign SSO": await throughSso(owner, await createTeam(owner)),
  "foreign key": foreignKey,
  banned,
  suspended,
  outsider,
  "signed out": visitor,
};

if (!isInstalled("api-keys")) for (const kind of ["own key", "foreign key"]) delete CALLERS[kind];

const operations = [];
traverseContractProcedures({ router, path: [] }, ({ contract, path }) =>
  operations.push([path.join("."), contract["~orpc"].route, contract]),
);

function expectedOutcome(name, entry, caller) {
  const { who, takesKeys, wholeAccount } = entry;
  const like = (other) => expectedOutcome(name, entry, other);
  if (caller === "banned") return like("signed out");
  if (caller === "custom role") return like(CUSTOM_ROLE.opens.test(name) ? "admin" : "member");
  if (caller === "impersonator")
    return entry.inPerson || IN_PERSON.some((pattern) => pattern.test(name))
      ? "403 FORBIDDEN"
      : like("owner");
  if (caller.endsWith(" SSO")) {
    if (wholeAccount || (who === "invitee" && caller === "foreign SSO")) return "403 FORBIDDEN";
    return like(caller === "own SSO" ? "owner" : "outsider");
  }
  if (caller.endsWith(" key") && !takesKeys) return "403 API_KEY_AUTH_FORBIDDEN";
  if (caller === "own key") return "ok";
  if (caller === "signed out") return "401 UNAUTHORIZED";
  if (who === "user") return "ok";
  if (who === "fellow") return RANKS.includes(caller) ? "ok" : "404 NOT_FOUND";
  if (who === "invitee") return "403 WRONG_EMAIL";
  if (!RANKS.includes(caller)) return "404 ORG_NOT_FOUND";
  return RANKS.indexOf(caller) >= RANKS.indexOf(who) ? "ok" : "403 FORBIDDEN";
}

/** An owner's, since no other could do more. */
function expectedOfAssistant(name, entry, { method }, mayWrite) {
  const isOpen =
    ASSISTANT.opens.test(name) ||
    (expectedOutcome(name, entry, "impersonator") === "ok" && !ASSISTANT.closes.test(name));
  return isOpen && RANKS.includes(entry.who) && (mayWrite || method === "GET")
    ? "ok"
    : "403 FORBIDDEN";
}

function inputOf({ path }, { body, query = "" }, scene) {
  const sent = body?.(scene);
  return {
    ...Object.fromEntries(
      [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => [name, scene.params[name]]),
    ),
    ...Object.fromEntries(new URLSearchParams(query)),
    ...(sent instanceof FormData ? Object.fromEntries(sent) : sent),
  };
}

async function prepare({ id, params }) {
  const team = await createTeam(owner, {
    owner: [coOwner, suspended, banned],
    admin: [admin],
    member: [member, target, specialist],
  });
  await systemDb().member.updateMany({
    where: { organizationId: team.id, userId: suspended.id },
    data: { status: "suspended" },
  });
  const scene = { team, owner, target };
  return {
    ...scene,
    params: {
      organizationId: team.id,
      userId: target.id,
      id: await id?.(scene),
      ...(await params?.(scene)),
    },
  };
}

async function attempt(caller, { method, path }, { body, query = "" }, scene) {
  const url = `${path.replace(/\{(\w+)\}/g, (_, name) => scene.params[name])}?${query}`;
  if (!path.endsWith("/events"))
    return (await caller[method.toLowerCase()](url, body?.(scene))).outcome;
  // A stream has no end to wait for.
  const closing = new AbortController();
  const response = await handleRest(
    new Request(`${ORIGIN}/api/v1${url}`, { headers: caller.headers, signal: closing.signal }),
  );
  closing.abort();
  return response.ok ? "ok" : `${response.status} ${(await response.json()).code}`;
}

test("every use case in the router has an entry in the matrix, and no entry is left over", () => {
  expect(Object.keys(ACCESS).sort()).toEqual(operations.map(([name]) => name).sort());
});

test.each(operations)(
  "%s answers each kind of caller as the matrix says",
  async (name, route, useCase) => {
    const entry = ACCESS[name];
    withSettings(entry.settings ?? {});
    let scene = await prepare(entry);
    for (const mayWrite of [false, true]) {
      const expected = expectedOfAssistant(name, entry, route, mayWrite);
      const assistant = assistantOf(owner, scene.team, { mayWrite });
      expect(
        await assistant(useCase, inputOf(route, entry, scene)),
        `assistant, writing: ${mayWrite}`,
      ).toBe(expected);
      if (expected === "ok" && route.method !== "GET") scene = await prepare(entry);
    }
    // The refused go first and share one organization, which they must leave untouched.
    for (const kind of Object.keys(CALLERS).reverse()) {
      const caller =
        typeof CALLERS[kind] === "function" ? await CALLERS[kind](scene) : CALLERS[kind];
      const expected = expectedOutcome(name, entry, kind);
      if (entry.ownId)
        scene.params.id = await entry.ownId(scene, expected === "ok" ? caller : target);
      const logBefore = await auditActions(scene.team);
      expect(`${kind}: ${await attempt(caller, route, entry, scene)}`).toBe(`${kind}: ${expected}`);
      if (expected !== "ok") expect(await auditActions(scene.team)).toEqual(logBefore);
      else if (route.method !== "GET") scene = await prepare(entry);
    }
  },
);
