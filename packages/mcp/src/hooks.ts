import { lostAccess } from "@roster/auth/hooks";
import { sessionsEndedPoint } from "@roster/auth/identity/sessions-ended";
import { usable } from "@roster/auth/members/standings";
import { revokeConnections } from "./connections";

/** A demotion needs nothing, since each call reads the person's rights anew. */
export const suspendedOrBanned = lostAccess(async (scope, userId) => {
  if (!userId) return;
  const where = { organizationId: scope.organizationId, userId, member: { NOT: usable } };
  const connections = await scope.db.assistantConnection.findMany({ where });
  if (connections.length > 0) await revokeConnections(scope, connections);
});

/** Whoever had such a session may have connected an assistant of their own. */
export const grantedByThem = sessionsEndedPoint.add((db, { userId, sso }) =>
  db.assistantConnection.deleteMany({
    where: {
      userId,
      organizationId: sso?.organizationId,
      isThroughSso: sso && true,
      member: sso?.domain ? { user: { email: { endsWith: `@${sso.domain}` } } } : undefined,
    },
  }),
);
