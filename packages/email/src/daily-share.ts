import { env } from "@roster/config/env";
import { DAY_MS } from "@roster/config/time";
import { systemDb } from "@roster/db/system";
import { RetryLater } from "@roster/jobs";
import { MailBlocked } from "./mail";

const midnight = () => (Math.floor(Date.now() / DAY_MS) + 1) * DAY_MS;

/** Counts one mail against today's `most`, unless it is not sent. Days are UTC's. */
async function counted(
  subject: string,
  most: number,
  tooMany: () => Error,
  send: () => Promise<void>,
) {
  const expire = midnight();
  const key = `bulkMail:${expire}:${subject}`;
  const count = (points: number) =>
    systemDb().rateLimit.upsert({
      where: { key },
      create: { key, points, expire },
      update: { points: { increment: points } },
    });
  const { points } = await count(1);
  try {
    if (points > most) throw tooMany();
    await send();
  } catch (error) {
    await count(-1);
    throw error;
  }
}

/** Keeps the rest of the provider's daily quota for sign-in mail, and half of the share for other organizations. */
export function withinDailyShare(organizationId: string | undefined, send: () => Promise<void>) {
  const { BULK_MAIL_PER_DAY: share, TENANCY_MODE } = env();
  if (!share) return send();
  const ofAll = () =>
    counted("all", share, () => new MailBlocked("share", `BULK_MAIL_PER_DAY is ${share}.`), send);
  if (!organizationId || TENANCY_MODE === "single") return ofAll();
  return counted(
    organizationId,
    Math.ceil(share / 2),
    () => new RetryLater((midnight() - Date.now()) / 1000),
    ofAll,
  );
}
