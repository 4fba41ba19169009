import { recordAudit } from "@roster/auth/audit/record-audit";
import { AppError } from "@roster/auth/errors/app-error";
import { publicMutation } from "@roster/auth/gate/use-case";
import { auth } from "@roster/auth/identity/auth";
import { rethrowAsAppError } from "@roster/auth/identity/identity-errors";
import { recordSecurityEvent } from "@roster/auth/identity/security-history";
import { idSchema, requireItem } from "@roster/auth/input/fields";
import { activeMemberships } from "@roster/auth/me/memberships";
import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { platformMutation } from "./gate";
import { optionalReason, recordPlatformEvent } from "./record-event";

export const impersonate = platformMutation
  .input(z.object({ id: idSchema, reason: optionalReason }))
  .handler(async ({ input: { id, reason }, context: { user: actor, headers } }) => {
    const user = await requireItem(id, () => systemDb().user.findUnique({ where: { id } }));
    if (user.role === "admin" || user.banned || !user.emailVerified)
      throw new AppError("FORBIDDEN", { reason: "cannotImpersonate" });

    // Written first, and in each organization that the admin is about to see.
    await systemDb().$transaction(async (db) => {
      await recordPlatformEvent(db, actor, { action: "impersonate", target: user, reason });
      await recordSecurityEvent(db, id, "impersonated", actor.name);
      for (const { organizationId } of await activeMemberships(db, id)) {
        await recordAudit(
          { db, organizationId, actor },
          { action: "platform.impersonate", target: { type: "member", id, name: user.name } },
        );
      }
    });
    await auth()
      .api.impersonateUser({ body: { userId: id }, headers })
      .catch(rethrowAsAppError);
  });

export const stopImpersonating = publicMutation.handler(async ({ context: { headers } }) => {
  await auth().api.stopImpersonating({ headers }).catch(rethrowAsAppError);
});
