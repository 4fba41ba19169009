/** For someone who has lost a device, or fears that another has their account. Each is told by mail. */
import { AppError } from "@roster/auth/errors/app-error";
import { assertRecent } from "@roster/auth/gate/delegates";
import { credentialChanged } from "@roster/auth/identity/credential-changed";
import { idSchema } from "@roster/auth/input/fields";
import { z } from "zod";
import { changeUser } from "./change-user";
import { platformMutation } from "./gate";
import { reasonSchema, recordPlatformEvent } from "./record-event";

const supporting = platformMutation.input(z.object({ id: idSchema, reason: reasonSchema }));

export const endSessions = supporting.handler(
  ({ input: { id, reason }, context: { user: admin } }) =>
    changeUser(admin, id, async (db, target) => {
      await credentialChanged(db, id, { type: "sessionsEnded", subject: admin.name });
      await recordPlatformEvent(db, admin, { action: "endSessions", target, reason });
    }),
);

export const resetTwoFactor = supporting.handler(
  ({ input: { id, reason }, context: { user: admin, session } }) => {
    assertRecent(session);
    return changeUser(admin, id, async (db, target) => {
      const where = { id, twoFactorEnabled: true };
      const { count } = await db.user.updateMany({ where, data: { twoFactorEnabled: false } });
      if (count === 0) throw new AppError("BAD_REQUEST", { reason: "noTwoFactor" });
      await db.twoFactor.deleteMany({ where: { userId: id } });
      await credentialChanged(db, id, { type: "twoFactorReset", subject: admin.name });
      await recordPlatformEvent(db, admin, { action: "resetTwoFactor", target, reason });
    });
  },
);
