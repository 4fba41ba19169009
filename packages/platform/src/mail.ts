import { AppError } from "@roster/auth/errors/app-error";
import { emailSchema } from "@roster/auth/input/fields";
import { env } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { MAIL_JOBS, type MailLane, retryHeldMail } from "@roster/email/holds";
import type { HoldCause } from "@roster/email/mail";
import { allowAddress, countStopped } from "@roster/email/stopped-addresses";
import { z } from "zod";
import { platformMutation, platformQuery } from "./gate";
import { domainTarget, optionalReason, recordPlatformEvent } from "./record-event";

const LANES: MailLane[] = ["account", "bulk"];

export async function mailLanes() {
  const holds = await systemDb().mailHold.findMany();
  const backlogs = await systemDb().$queryRaw<{ lane: MailLane; waiting: number }[]>`
    SELECT CASE task_identifier WHEN 'send_mail' THEN 'account' ELSE 'bulk' END AS lane, count(*)::integer AS waiting
    FROM graphile_worker.jobs
    WHERE task_identifier = ANY (${MAIL_JOBS}) AND attempts < max_attempts
    GROUP BY 1`;
  return LANES.map((lane) => {
    const hold = holds.find((each) => each.lane === lane);
    const waiting = backlogs.find((each) => each.lane === lane)?.waiting ?? 0;
    return { lane, waiting, hold: hold && { ...hold, cause: hold.cause as HoldCause } };
  });
}

export const getMailStatus = platformQuery.handler(async () => ({
  lanes: await mailLanes(),
  stopped: await countStopped(systemDb()),
  hearsBounces: Boolean(env().RESEND_WEBHOOK_SECRET),
}));

export const retryMail = platformMutation
  .input(z.object({ reason: optionalReason }).optional())
  .handler(async ({ input, context: { user } }) => {
    await retryHeldMail();
    const target = { id: "mail", name: "" };
    await recordPlatformEvent(systemDb(), user, { action: "retryMail", target, ...input });
  });

export const allowMailTo = platformMutation
  .input(z.object({ email: emailSchema, reason: optionalReason }))
  .handler(({ input: { email, reason }, context: { user } }) =>
    systemDb().$transaction(async (db) => {
      if (!(await allowAddress(db, email)))
        throw new AppError("NOT_FOUND", { reason: "notStopped", field: "email" });
      await recordPlatformEvent(db, user, {
        action: "allowMail",
        target: domainTarget(email),
        reason,
      });
    }),
  );
