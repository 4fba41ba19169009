import { env } from "@roster/config/env";
import { currentRequest } from "@roster/config/request-scope";
import { systemDb } from "@roster/db/system";
import { matchLocale } from "@roster/messages";
import { AppError } from "../errors/app-error";
import { spendRateLimit } from "../gate/rate-limit";
import { publicMutation } from "../gate/use-case";
import { assertPassesBotCheck, mailFormInput } from "./bot-check";
import { clientAddress } from "./client-address";

/** It sends no mail, and answers alike for an address that is new, listed or has an account. */
export const joinWaitlist = publicMutation
  .input(mailFormInput)
  .handler(async ({ input: { email, botCheck }, context: { headers } }) => {
    if (env().SIGN_UP !== "waitlist") throw new AppError("NOT_FOUND");
    await assertPassesBotCheck(botCheck);
    await spendRateLimit("signUpPerClient", clientAddress(headers));
    const db = systemDb();
    const data = { email, locale: matchLocale(currentRequest()?.language) };
    if (!(await db.user.count({ where: { email, onboardedAt: { not: null } } })))
      await db.waitlistEntry.createMany({ data, skipDuplicates: true });
    return { email };
  });
