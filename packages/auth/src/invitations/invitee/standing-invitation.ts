/** Someone who comes in another way keeps what an open invitation gave them. */

import { config } from "@roster/config";
import { isRole } from "@roster/config/roles";
import type { Caller, Person } from "../../gate/caller";
import { rememberOrganization } from "../../gate/memberships";
import type { OrganizationScope } from "../../gate/scope";
import { stillOpen } from "../invitation";
import { admitInvitee } from "./admit-invitee";
import { requireReceived } from "./received-invitation";

const rankOf = (role: string) =>
  isRole(role) ? config.roles[role].rank : Number.NEGATIVE_INFINITY;

/** None, if `otherRole` is higher than its own. */
export async function standingInvitation(
  { db, organizationId }: OrganizationScope,
  email: string,
  otherRole?: string,
) {
  const invitation = await db.invitation.findFirst({
    where: { organizationId, email, ...stillOpen() },
  });
  return invitation && !(otherRole && rankOf(otherRole) > rankOf(invitation.role))
    ? invitation
    : undefined;
}

/** Returns the membership, if there was one to accept. It takes system access, and the lock. */
export async function acceptStandingInvitation(
  scope: OrganizationScope,
  user: Person,
  otherRole?: string,
) {
  const { db } = scope;
  const invitation = await standingInvitation(scope, user.email, otherRole);
  return invitation && admitInvitee(db, await requireReceived(db, { id: invitation.id }), user);
}

/** The same for someone who came by a link or their domain, and lands in the organization. */
export async function joinAsInvited(scope: OrganizationScope, caller: Caller, otherRole?: string) {
  const member = await acceptStandingInvitation(scope, caller.user, otherRole);
  if (member) await rememberOrganization(scope.db, caller, scope.organizationId);
  return member;
}
