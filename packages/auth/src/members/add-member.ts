import { type AuditScope, recordAudit } from "../audit/record-audit";
import type { Person } from "../gate/context";
import { invitationAudit, stillOpen } from "../invitations/invitation";
import { freeSeats } from "./seats";

/** Joins someone without an invitation. The caller has system access and the organization's lock. */
export async function addMember(
  scope: AuditScope,
  user: Person,
  role: string,
  action: "member.add" | "member.sso.join",
) {
  const { db, organizationId } = scope;
  // First, since a pending invitation would hold the very seat that they need.
  const superseded = await db.invitation.updateManyAndReturn({
    where: { organizationId, email: user.email, ...stillOpen() },
    data: { status: "revoked" },
  });
  const seats = await freeSeats(scope);
  if (seats.count <= 0) throw seats.refusal;

  await db.joinRequest.deleteMany({ where: { organizationId, userId: user.id } });
  await db.member.create({ data: { organizationId, userId: user.id, role } });
  await recordAudit(scope, [
    ...superseded.map((invitation) =>
      invitationAudit("member.invite.revoke", invitation, "revoked"),
    ),
    {
      action,
      target: { type: "member", id: user.id, name: user.name },
      after: { email: user.email, role },
    },
  ]);
}
