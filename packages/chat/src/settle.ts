import { releaseHold, spendWithin } from "@roster/billing/credits/spend";
import { env } from "@roster/config/env";
import { lockOrganization, type ReplyOutcome } from "@roster/db";
import { systemDb } from "@roster/db/system";

const TOKENS_PER_CREDIT = 200;

export const creditsFor = (tokens: number) =>
  env().BILLING_ENABLED ? Math.ceil(tokens / TOKENS_PER_CREDIT) : 0;

export interface Turn {
  /** Names the hold, the ledger entry and the usage event. */
  id: string;
  organizationId: string;
  userId: string;
  chatId: string;
  heldCredits: number;
}

export interface Reply {
  text: string;
  outcome: ReplyOutcome;
  inputTokens: number;
  outputTokens: number;
}

/**
 * Saves the reply and charges for it, together. With system access, because it must also happen
 * for someone who was removed, or deleted the chat, while the reply was coming in.
 */
export function settle(
  { id, organizationId, userId, chatId, heldCredits }: Turn,
  { text, ...usage }: Reply,
) {
  // The provider's failure is not the customer's cost, and nothing costs more than was set aside.
  const credits =
    usage.outcome === "failed"
      ? 0
      : Math.min(heldCredits, creditsFor(usage.inputTokens + usage.outputTokens));
  return systemDb().$transaction(async (db) => {
    await lockOrganization(db, organizationId);
    if (await db.chat.count({ where: { id: chatId } })) {
      await db.chatMessage.create({
        data: { organizationId, chatId, role: "assistant", text, outcome: usage.outcome },
      });
    }
    await db.usageEvent.create({
      data: { id, organizationId, userId, credits, model: env().AI_MODEL ?? "", ...usage },
    });
    if (credits > 0)
      await spendWithin(db, { organizationId, key: id, amount: credits, description: "Chat" });
    else await releaseHold(db, { organizationId, key: id });
  });
}

/** For a turn that never reached the provider. */
export const abandon = ({ id, organizationId }: Pick<Turn, "id" | "organizationId">) =>
  releaseHold(systemDb(), { organizationId, key: id });
