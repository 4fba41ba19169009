import { env } from "@roster/config/env";
import type { CreditAccount, Transaction } from "@roster/db";
import { announce } from "@roster/db/live";
import { grantMonthlyCredits } from "./ledger";

export const ENFORCEMENTS = ["off", "warn", "block"] as const;
export type Enforcement = (typeof ENFORCEMENTS)[number];

export function enforcementOf({ enforcement }: Pick<CreditAccount, "enforcement">): Enforcement {
  return ENFORCEMENTS.find((each) => each === enforcement) ?? env().CREDIT_ENFORCEMENT;
}

/** Null follows CREDIT_ENFORCEMENT. It takes system access: a customer must not lift their own limit. */
export async function setCreditEnforcement(
  db: Transaction,
  organizationId: string,
  enforcement: Enforcement | null,
) {
  // Opens the account, and waits for a spend that is under way.
  await grantMonthlyCredits(db, organizationId);
  await db.creditAccount.update({ where: { organizationId }, data: { enforcement } });
  await announce(db, { organizationId, topics: ["billing"] });
}
