import type { Transaction } from "@roster/db";
import { createToken } from "./connection";

/** Neither becomes a member, so the demo's people can still be managed in the dashboard. */
const DEMO_ENTRIES = [
  { userName: "front-desk", displayName: "Front desk", active: true, state: "noAddress" },
  { userName: "paul@example.com", displayName: "Paul Novak", active: false, state: "inactive" },
] as const;

/** The token itself is thrown away, so nobody can use it. */
export async function seed(db: Transaction, demo: { organizationId: string; ownerId: string }) {
  const { organizationId, ownerId: makerId } = demo;
  const { id: tokenId } = await db.scimToken.create({
    data: { organizationId, makerId, name: "Demo directory", tokenHash: createToken().tokenHash },
  });
  await db.organization.update({ where: { id: organizationId }, data: { hasDirectory: true } });
  for (const { state, ...attributes } of DEMO_ENTRIES) {
    const { userName, active: isActive } = attributes;
    const address = userName.includes("@") ? userName : null;
    await db.scimUser.create({
      data: { organizationId, attributes, userName, isActive, address, state },
    });
    const request = { method: "POST", path: "/Users", status: 201, hasProblem: false };
    await db.scimRequest.create({
      data: { organizationId, tokenId, subject: userName, ...request },
    });
  }
}
