import type { Transaction } from "@roster/db";
import type { AcceptedTerms } from "./accepted-terms";
import { onboard } from "./onboarding";

interface VerifiedUser extends AcceptedTerms {
  name: string;
  email: string;
  passwordHash?: string;
}

/**
 * For someone whose mailbox is proved and whom an organization has asked for, so SIGN_UP does not
 * apply. It stores what Better Auth's sign-up would.
 */
export async function createVerifiedUser(
  db: Transaction,
  { name, email, passwordHash, termsVersion, privacyVersion }: VerifiedUser,
) {
  const user = await db.user.create({
    data: { name, email, emailVerified: true, termsVersion, privacyVersion },
  });
  if (passwordHash) {
    await db.account.create({
      data: {
        userId: user.id,
        accountId: user.id,
        providerId: "credential",
        password: passwordHash,
      },
    });
  }
  await onboard(db, user);
  return user;
}
