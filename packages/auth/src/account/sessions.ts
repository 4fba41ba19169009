import { systemDb } from "@roster/db/system";
import { z } from "zod";
import type { Caller } from "../gate/caller";
import { afterEndingSessions } from "../identity/sessions-ended";
import { idSchema } from "../input/fields";
import { accountMutation } from "./recent-sign-in";

export async function endOtherSessions({ user, session }: Caller, only?: string) {
  const sessionId = { not: session.id, equals: only };
  await systemDb().$transaction(async (db) => {
    // Nothing says from which of an admin's sessions an impersonation began.
    const where = { OR: [{ userId: user.id, id: sessionId }, { impersonatedBy: user.id }] };
    await db.session.deleteMany({ where });
    await afterEndingSessions(db, { userId: user.id, sessionId });
  });
}

/** One other session, or with no id all of them. */
export const revokeSessions = accountMutation
  .input(z.object({ id: idSchema.optional() }))
  .handler(({ input, context }) => endOtherSessions(context, input.id));
