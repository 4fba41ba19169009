/** Short-lived tokens that stand for a value and work once. Only their hash is stored. */

import { randomBytes } from "node:crypto";
import type { Transaction } from "@roster/db";
import { seal, unseal } from "@roster/db/seal";
import { systemDb } from "@roster/db/system";
import { fingerprintOf } from "../input/fingerprint";

interface Issuing {
  userId?: string;
  token?: string;
  db?: Transaction;
}

const newToken = () => randomBytes(32).toString("base64url");

export function oneTimeTokens<Value>(purpose: string, minutes: number) {
  const identifierOf = (token: string) => `${purpose}:${fingerprintOf(token)}`;
  const live = (token: string) => ({
    identifier: identifierOf(token),
    expiresAt: { gt: new Date() },
  });
  return {
    /** With a `userId`, a change of that account's credentials ends the token. */
    async issue(value: Value, { userId, token = newToken(), db = systemDb() }: Issuing = {}) {
      const expiresAt = new Date(Date.now() + minutes * 60_000);
      await db.verification.create({
        data: {
          identifier: identifierOf(token),
          value: seal(JSON.stringify(value)),
          userId,
          expiresAt,
        },
      });
      return token;
    },

    /** Leaves the token as it is. */
    async read(token: string): Promise<Value | undefined> {
      const found = await systemDb().verification.findFirst({ where: live(token) });
      return found ? JSON.parse(unseal(found.value)) : undefined;
    },

    async redeem(token: string): Promise<Value | undefined> {
      const where = live(token);
      const found = await systemDb().verification.findFirst({ where });
      // Of two at once, only one deletes the row.
      const isFirst = found && (await systemDb().verification.deleteMany({ where })).count > 0;
      return isFirst ? JSON.parse(unseal(found.value)) : undefined;
    },
  };
}
