/** The keys and endpoints that a person has made. They are the organization's, and outlive them. */
import type { Permission } from "@roster/config/roles";
import type { Transaction } from "@roster/db";
import { withSystemAccess } from "@roster/db/system";
import { type AuditAction, type AuditScope, recordAudit } from "../audit/record-audit";
import { hookPoint } from "../events/registry";

interface MadeBy {
  organizationId?: string;
  makerId: { in: string[] };
}

interface Kind {
  permission: Permission;
  action: AuditAction;
  /** Those that still work. `db` has system access, so use all of `where`. */
  find(db: Transaction, where: MadeBy): Promise<Credential[]>;
  revoke(db: Transaction, where: { id: { in: string[] } }): Promise<unknown>;
}

interface Credential {
  organizationId: string;
  target: { type: string; id: string; name: string };
}

export const credentialsPoint = hookPoint<Kind>("credentials");

/** The gate takes keys itself, so they count whichever features are installed. */
const API_KEYS: Kind = {
  permission: "apiKey:manage",
  action: "apiKey.revoke",
  async find(db, where) {
    const unexpired = [{ expiresAt: null }, { expiresAt: { gt: new Date() } }];
    const keys = await db.apiKey.findMany({ where: { ...where, revokedAt: null, OR: unexpired } });
    return keys.map(({ id, name, organizationId }) => ({
      organizationId,
      target: { type: "apiKey", id, name },
    }));
  },
  revoke: (db, where) => db.apiKey.updateMany({ where, data: { revokedAt: new Date() } }),
};

/** In one organization or, without one, in all. */
export function credentialsMadeBy(db: Transaction, userIds: string[], organizationId?: string) {
  return withSystemAccess(db, async () => {
    const found: (Credential & { kind: Kind })[] = [];
    for (const kind of [
      API_KEYS,
      ...(await credentialsPoint.answers()).map(({ answer }) => answer),
    ]) {
      const credentials = await kind.find(db, { organizationId, makerId: { in: userIds } });
      found.push(
        ...credentials.map(({ organizationId, target }) => ({ organizationId, target, kind })),
      );
    }
    return found;
  });
}

/** As the scope's own role, so that the database refuses a tenant who may not. */
export async function revokeCredentials(
  scope: AuditScope,
  credentials: Awaited<ReturnType<typeof credentialsMadeBy>>,
) {
  for (const kind of new Set(credentials.map((each) => each.kind))) {
    const targets = credentials.filter((each) => each.kind === kind).map(({ target }) => target);
    await kind.revoke(scope.db, { id: { in: targets.map(({ id }) => id) } });
    await recordAudit(
      scope,
      targets.map((target) => ({ action: kind.action, target })),
    );
  }
}
