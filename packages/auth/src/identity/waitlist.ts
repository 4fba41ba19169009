import { env } from "@roster/config/env";
import { currentRequest } from "@roster/config/request-scope";
import type { Transaction, WaitlistEntry } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { sealMail, sendNoticeJob } from "@roster/email/queue";
import { enqueue } from "@roster/jobs";
import { matchLocale } from "@roster/messages";
import { AppError } from "../errors/app-error";
import { spendRateLimit } from "../gate/rate-limit";
import { publicMutation } from "../gate/use-case";
import { assertPassesBotCheck, mailFormInput } from "./bot-check";
import { clientAddress } from "./client-address";

export async function mailApproval(db: Transaction, entries: WaitlistEntry[]) {
  const mails = entries.map(({ email, locale }) => {
    const url = `${env().APP_URL}/sign-up?${new URLSearchParams({ invited: "1", email })}`;
    return sealMail(
      { template: "signUpApproved", to: email, url },
      locale ?? currentRequest()?.language,
    );
  });
  await enqueue(db, sendNoticeJob, mails);
}

/** It mails only someone who has missed their approval, and answers alike for an address that is new, listed or has an account. */
export const joinWaitlist = publicMutation
  .input(mailFormInput)
  .handler(async ({ input: { email, botCheck }, context: { headers } }) => {
    if (env().SIGN_UP !== "waitlist") throw new AppError("NOT_FOUND");
    await assertPassesBotCheck(botCheck);
    await spendRateLimit("signUpPerClient", clientAddress(headers));
    await spendRateLimit("accountMailPerAddress", email);
    const db = systemDb();
    const data = { email, locale: matchLocale(currentRequest()?.language) };
    if (!(await db.user.count({ where: { email, onboardedAt: { not: null } } })))
      await db.waitlistEntry.createMany({ data, skipDuplicates: true });
    const where = { email, approvedAt: { not: null } };
    await mailApproval(db, await db.waitlistEntry.findMany({ where }));
    return { email };
  });
