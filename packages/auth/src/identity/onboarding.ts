import type { Transaction } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { emitAboutUser } from "../events/emit";
import { userIn } from "../events/events";
import type { Person } from "../gate/context";
import { activeMemberships, preferredOrganizationId } from "../gate/memberships";
import { assertMaySignUp, replaceSignUpLink } from "./sign-up-rule";

/** Announces a new user once, however many first sessions race. A hook founds their organization. */
export async function onboard(db: Transaction, user: Person, assertAllowed?: () => Promise<void>) {
  const { count } = await db.user.updateMany({
    where: { id: user.id, onboardedAt: null },
    data: { onboardedAt: new Date(), signUpClient: null, discardAt: null },
  });
  if (count === 0) return;
  await assertAllowed?.();
  await db.waitlistEntry.deleteMany({ where: { email: user.email } });
  await emitAboutUser(db, "user.created", { user: userIn(user) });
}

/** Onboarding waits for the first session, so that an unverified sign-up reserves nothing. */
export function startingOrganizationId(userId: string, joinLink?: string) {
  return systemDb().$transaction(async (db) => {
    const findUser = () => db.user.findUniqueOrThrow({ where: { id: userId } });
    let user = await findUser();
    if (!user.onboardedAt) {
      // A refusal undoes this.
      await replaceSignUpLink(db, user.email, joinLink);
      // Their invitation may have been revoked since they signed up, or sign-up closed.
      await onboard(db, user, async () => assertMaySignUp(db, await findUser()));
      user = await findUser();
    }
    const memberships = await activeMemberships(db, userId);
    return preferredOrganizationId(memberships, user.lastActiveOrganizationId);
  });
}
