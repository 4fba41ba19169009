import { env } from "@roster/config/env";
import type { Transaction } from "@roster/db";
import { lockUser } from "@roster/db/system";
import type { CredentialChange } from "@roster/email/mail";
import { queueMail } from "@roster/email/queue";
import { aliasOf } from "./address-alias";
import { recordSecurityEvent } from "./security-history";
import { afterEndingSessions } from "./sessions-ended";

interface Change {
  type: CredentialChange | "addressChanged";
  /** The provider, passkey, organization or new address that it is about. */
  subject?: string | null;
  /** The session that made the change, which goes on. */
  sessionId?: string;
}

/** Other sessions began with a password that is gone, or without the code that is now needed, or may be a thief's. */
const ENDS_SESSIONS: Change["type"][] = [
  "passwordChanged",
  "passwordReset",
  "twoFactorOn",
  "twoFactorReset",
  "sessionsEnded",
];

/** Links to reset, to sign in and to change the address, half-done sign-ins, and trusted devices. */
export async function endOutstandingLinks(db: Transaction, user: { id: string; email: string }) {
  const magicLink = JSON.stringify({ type: "magic-link", email: aliasOf(user.email) });
  await db.verification.deleteMany({
    where: { OR: [{ userId: user.id }, { value: { in: [user.id, magicLink] } }] },
  });
}

/**
 * What follows from any change to how an account signs in, whichever path made it. For a new
 * address call it before the update, so that the old one is told.
 */
export async function credentialChanged(db: Transaction, userId: string, change: Change) {
  const { type, subject, sessionId } = change;
  const user = await lockUser(db, userId);
  if (!user) return;

  await endOutstandingLinks(db, { id: userId, email: user.email });
  if (ENDS_SESSIONS.includes(type)) {
    await db.user.update({ where: { id: userId }, data: { credentialVersion: { increment: 1 } } });
    const where = { id: { not: sessionId }, OR: [{ userId }, { impersonatedBy: userId }] };
    await db.session.deleteMany({ where });
    await afterEndingSessions(db, { userId });
  }
  await recordSecurityEvent(db, userId, type, subject);

  const envelope = { to: user.email, url: `${env().APP_URL}/account/security` };
  await queueMail(
    db,
    type === "addressChanged"
      ? { ...envelope, template: "emailChanged" }
      : { ...envelope, template: "credentialChanged", change: type, subject: subject ?? "" },
  );
}
