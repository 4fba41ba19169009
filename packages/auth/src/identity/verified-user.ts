import type { Transaction } from "@roster/db";
import { onboard } from "./onboarding";

interface VerifiedUser {
  name: string;
  email: string;
  passwordHash?: string;
}

/** For someone whose mailbox is already proved. It stores what Better Auth's sign-up would. */
export async function createVerifiedUser(
  db: Transaction,
  { name, email, passwordHash }: VerifiedUser,
) {
  const user = await db.user.create({ data: { name, email, emailVerified: true } });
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
