import type { Transaction } from "@roster/db";
import { recordAudit } from "../audit/record-audit";
import type { Actor } from "../gate/context";
import { endOutstandingLinks } from "../identity/credential-changed";
import { afterLosingAccess } from "../members/end-access";
import { credentialsMadeBy, revokeCredentials } from "../members/issued-credentials";
import { personTarget } from "../members/member";
import { lockAccount } from "./lock-account";

/** Ends all that the person holds or has issued. Lifting the ban gives back only their memberships. */
export async function banAccount(db: Transaction, admin: Actor, userId: string) {
  const { organizationIds } = await lockAccount(db, userId);
  const user = await db.user.update({ where: { id: userId }, data: { banned: true } });
  await db.session.deleteMany({ where: { userId } });
  await db.joinRequest.deleteMany({ where: { userId } });
  await endOutstandingLinks(db, user);

  for (const organizationId of organizationIds) {
    const scope = { db, organizationId, actor: admin };
    await recordAudit(scope, {
      action: "platform.ban",
      target: personTarget(user),
    });
    await revokeCredentials(scope, await credentialsMadeBy(db, [userId], organizationId));
    await afterLosingAccess(scope, { userId });
  }
}
