import { lineSchema } from "@roster/auth/input/fields";
import type { Transaction } from "@roster/db";
import type { Messages } from "@roster/messages";

interface Named {
  id: string;
  name: string;
}

export const reasonSchema = lineSchema(500)
  .min(1)
  .regex(/[\p{L}\p{N}]/u, "noWords");
/** For routine actions, and those that scripts have always sent without one. An empty field is no reason. */
export const optionalReason = lineSchema(500).optional();

export type PlatformAction = keyof Messages["platform"]["log"]["actions"];

interface PlatformEntry {
  action: PlatformAction;
  target: Named;
  detail?: string;
  reason?: string;
}

/** The log is kept for good, and an address may be that of someone with no account to erase. */
export function domainTarget(email: string) {
  const domain = email.slice(email.lastIndexOf("@") + 1);
  return { id: domain, name: domain };
}

/** Adds to the platform log, in the change's own transaction. A command on the server has no actor. */
export async function recordPlatformEvent(
  db: Transaction,
  actor: Named | null,
  { action, target, detail, reason }: PlatformEntry,
) {
  await db.platformEvent.create({
    data: {
      action,
      actorId: actor?.id,
      actorName: actor?.name,
      targetId: target.id,
      targetName: target.name,
      detail,
      reason: reason || undefined,
    },
  });
}
