import { env } from "@roster/config/env";
import { lockKey } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { queueMail } from "@roster/email/queue";
import { z } from "zod";
import { AppError } from "../errors/app-error";
import { spendRateLimit } from "../gate/rate-limit";
import { oneTimeTokens } from "../identity/one-time";
import { discardUnverifiedUser } from "../identity/unverified-user";
import { emailSchema } from "../input/fields";
import { accountMutation, sensitiveMutation } from "./recent-sign-in";

const changes = oneTimeTokens<{ userId: string; from: string; to: string }>("change-email", 60);

/** Answers alike whether or not the new address has an account. */
export const requestEmailChange = sensitiveMutation
  .input(z.object({ email: emailSchema }))
  .handler(async ({ input: { email }, context: { user } }) => {
    await spendRateLimit("accountMailPerAddress", email);
    await spendRateLimit("accountMailPerClient", user.id);
    const token = await changes.issue({ userId: user.id, from: user.email, to: email });
    await queueMail(systemDb(), {
      template: "changeEmail",
      to: email,
      url: `${env().APP_URL}/account/confirm-email/${token}`,
    });
    return { email };
  });

/**
 * It takes the account's own session and a POST. Better Auth's link works on a bare GET, so a mail
 * scanner would confirm a stranger's claim to the mailbox.
 */
export const confirmEmailChange = accountMutation
  .input(z.object({ token: z.string() }))
  .handler(async ({ input, context: { user } }) => {
    const change = await changes.redeem(input.token);
    if (change?.userId !== user.id || change.from !== user.email)
      throw new AppError("BAD_REQUEST", { reason: "resetLinkUsed" });

    await systemDb().$transaction(async (db) => {
      await lockKey(db, `user:${change.to}`);
      await discardUnverifiedUser(db, change.to);
      if (await db.user.findUnique({ where: { email: change.to } }))
        throw new AppError("BAD_REQUEST", { reason: "addressInUse" });
      await db.user.update({ where: { id: user.id }, data: { email: change.to } });
      await db.joinRequest.updateMany({ where: { userId: user.id }, data: { email: change.to } });
      // Reset links that went to the old mailbox.
      await db.verification.deleteMany({ where: { value: user.id } });
      await queueMail(db, {
        template: "emailChanged",
        to: change.from,
        url: `${env().APP_URL}/account`,
      });
    });
  });
