import { assertOffered } from "@roster/auth/gate/tenancy";
import { idSchema } from "@roster/auth/input/fields";
import { env } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { platformMutation, platformQuery } from "@roster/platform/gate";
import { optionalReason, recordPlatformEvent } from "@roster/platform/record-event";
import { underLock } from "@roster/platform/under-lock";
import { z } from "zod";
import { ENFORCEMENTS, setCreditEnforcement } from "../credits/enforcement";

export const getEnforcement = platformQuery
  .input(z.object({ id: idSchema }))
  .handler(async ({ input: { id: organizationId } }) => {
    assertOffered("billing:read");
    const account = await systemDb().creditAccount.findUnique({ where: { organizationId } });
    return { enforcement: account?.enforcement ?? null, usual: env().CREDIT_ENFORCEMENT };
  });

export const setEnforcement = platformMutation
  .input(
    z.object({
      id: idSchema,
      enforcement: z.enum(ENFORCEMENTS).nullable(),
      reason: optionalReason,
    }),
  )
  .handler(({ input: { id, enforcement, reason }, context: { user } }) =>
    underLock(user, id, async ({ db }, organization) => {
      assertOffered("billing:manage");
      await setCreditEnforcement(db, id, enforcement);
      const detail = enforcement ?? "usual";
      await recordPlatformEvent(db, user, {
        action: "enforceCredits",
        target: organization,
        detail,
        reason,
      });
    }),
  );
