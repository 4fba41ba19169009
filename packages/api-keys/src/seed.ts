import { keyTarget } from "@roster/auth/api-keys/api-key";
import { recordAudit } from "@roster/auth/audit/record-audit";
import { createKey } from "@roster/auth/gate/api-key";
import { config } from "@roster/config";
import { KEY_PERMISSIONS } from "@roster/config/roles";
import type { Transaction } from "@roster/db";

const DEMO_KEYS = [
  { name: "Audit archive", permissions: ["audit:read"] },
  { name: "Reporting", permissions: KEY_PERMISSIONS.filter((each) => each.endsWith(":read")) },
];

/** The keys themselves are thrown away, so nobody can use them. */
export async function seed(db: Transaction, demo: { organizationId: string; ownerId: string }) {
  const { organizationId, ownerId: makerId } = demo;
  const actor = await db.user.findUniqueOrThrow({ where: { id: makerId } });
  for (const { name, permissions } of DEMO_KEYS) {
    const { key: _key, ...stored } = createKey();
    const after = { permissions, requestsPerMinute: config.rateLimits.requestsPerKey.points };
    const apiKey = await db.apiKey.create({
      data: { ...stored, ...after, organizationId, makerId, name },
    });
    await recordAudit(
      { db, organizationId, actor },
      { action: "apiKey.create", target: keyTarget(apiKey), after },
    );
  }
}
