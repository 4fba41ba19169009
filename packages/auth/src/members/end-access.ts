import type { Invitation } from "@roster/db";
import { type AuditEntry, recordAudit } from "../audit/record-audit";
import type { Tenant } from "../gate/tenant";
import { invitationAudit } from "../invitations/invitation";
import { type DetailedMember, memberTarget } from "./member";

/** Someone who has lost access must not go on letting others in. Call it after the change. */
export async function revokeInvitationsOf(tenant: Tenant, userId: string) {
  const revoked = await tenant.db.$queryRaw<Pick<Invitation, "id" | "email" | "role">[]>`
    SELECT * FROM app.revoke_invitations_of(${userId})`;
  await recordAudit(
    tenant,
    revoked.map((invitation) => invitationAudit("member.invite.revoke", invitation, "revoked")),
  );
}

export async function endMembership(
  tenant: Tenant,
  member: DetailedMember,
  action: "member.remove" | "member.leave",
  offboarding: AuditEntry["after"] = { resources: "keep" },
) {
  await tenant.db.member.delete({ where: { id: member.id } });
  await recordAudit(tenant, {
    action,
    target: memberTarget(member),
    before: { email: member.user.email, role: member.role, status: member.status },
    after: offboarding,
  });
  await revokeInvitationsOf(tenant, member.userId);
}
