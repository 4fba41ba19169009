import { systemDb } from "@roster/db/system";
import { z } from "zod";
import type { Caller } from "../gate/context";
import { idSchema } from "../input/fields";
import { accountMutation } from "./recent-sign-in";

export async function endOtherSessions({ user, session }: Caller, only?: string) {
  await systemDb().session.deleteMany({
    where: { userId: user.id, id: { not: session.id, equals: only } },
  });
}

/** One other session, or with no id all of them. */
export const revokeSessions = accountMutation
  .input(z.object({ id: idSchema.optional() }))
  .handler(({ input, context }) => endOtherSessions(context, input.id));
