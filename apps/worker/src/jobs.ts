import { clearExpired } from "@roster/auth/identity/clear-expired.job";
import { sendInvitation } from "@roster/auth/invitations/send-invitation.job";
import { sendMail } from "@roster/email/deliver";
import type { JobHandler } from "@roster/jobs";

export const handlers: JobHandler[] = [sendMail, sendInvitation, clearExpired];

/** In cron's notation, in UTC. Each runs once per slot, however many workers there are. */
export const schedule = [{ task: clearExpired.job.name, match: "17 * * * *" }];
