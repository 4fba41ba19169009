import { traverseContractProcedures } from "@orpc/server";
import { systemDb } from "@roster/db/system";
import { ACCESS } from "@roster/testing/access-matrix";
import { ORIGIN } from "@roster/testing/http";
import { auditActions, createCast, createTeam, createUser, visitor } from "@roster/testing/people";
import { expect, test } from "vitest";
import { handleRest } from "./rest";
import { router } from "./router";

const { owner, admin, member, outsider } = await createCast();
const [coOwner, suspended, target] = await Promise.all(
  ["Coowner", "Suspended", "Target"].map((name) => createUser(name)),
);

const RANKS = ["member", "admin", "owner"];
const CALLERS = { owner, admin, member, suspended, outsider, "signed out": visitor };

const operations = [];
traverseContractProcedures({ router, path: [] }, ({ contract, path }) =>
  operations.push([path.join("."), contract["~orpc"].route]),
);

function expectedOutcome(who, caller) {
  if (caller === "signed out") return "401 UNAUTHORIZED";
  if (who === "user") return "ok";
  if (who === "invitee") return "403 WRONG_EMAIL";
  if (!RANKS.includes(caller)) return "404 ORG_NOT_FOUND";
  return RANKS.indexOf(caller) >= RANKS.indexOf(who) ? "ok" : "403 FORBIDDEN";
}

async function prepare({ id }) {
  const team = await createTeam(owner, {
    owner: [coOwner, suspended],
    admin: [admin],
    member: [member, target],
  });
  await systemDb().member.updateMany({
    where: { organizationId: team.id, userId: suspended.id },
    data: { status: "suspended" },
  });
  const scene = { team, owner, target };
  return {
    ...scene,
    params: { organizationId: team.id, userId: target.id, id: await id?.(scene) },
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

test.each(operations)("%s answers each kind of caller as the matrix says", async (name, route) => {
  const entry = ACCESS[name];
  let scene = await prepare(entry);
  // The refused go first and share one organization, which they must leave untouched.
  for (const [kind, caller] of Object.entries(CALLERS).reverse()) {
    const expected = expectedOutcome(entry.who, kind);
    const logBefore = await auditActions(scene.team);
    expect(`${kind}: ${await attempt(caller, route, entry, scene)}`).toBe(`${kind}: ${expected}`);
    if (expected !== "ok") expect(await auditActions(scene.team)).toEqual(logBefore);
    else if (route.method !== "GET") scene = await prepare(entry);
  }
});
