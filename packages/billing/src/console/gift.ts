import { recordAudit } from "@roster/auth/audit/record-audit";
import { AppError } from "@roster/auth/errors/app-error";
import { assertOffered } from "@roster/auth/gate/tenancy";
import { idSchema } from "@roster/auth/input/fields";
import { platformMutation } from "@roster/platform/gate";
import { reasonSchema, recordPlatformEvent } from "@roster/platform/record-event";
import { underLock } from "@roster/platform/under-lock";
import { z } from "zod";
import { addCredits } from "../credits/ledger";

const MOST_CREDITS = 10_000_000;

export const giveCredits = platformMutation
  .input(
    z.object({
      id: idSchema,
      amount: z.int().min(1).max(MOST_CREDITS),
      reason: reasonSchema,
      /** Sending it again, after an answer was lost, gives nothing more. */
      key: idSchema,
    }),
  )
  .handler(({ input: { id, amount, reason, key }, context: { user } }) =>
    underLock(user, id, async (scope, target) => {
      assertOffered("billing:manage");
      const [entry] = await addCredits(scope.db, id, "gift", [{ key: `gift:${key}`, amount }]);
      if (!entry) {
        const where = { organizationId: id, key: `gift:${key}` };
        const { amount: given } = await scope.db.creditEntry.findFirstOrThrow({ where });
        if (given === amount) return;
        throw new AppError("BAD_REQUEST", {
          reason: "givenAlready",
          values: { given },
          field: "amount",
        });
      }
      const detail = `${amount}`;
      await recordAudit(scope, {
        action: "billing.gift",
        target: { type: "credits", id: entry.id, name: detail },
        after: { amount },
      });
      await recordPlatformEvent(scope.db, user, { action: "giveCredits", target, detail, reason });
    }),
  );
