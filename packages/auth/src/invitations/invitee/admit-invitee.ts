import type { Transaction } from "@roster/db";
import { recordAudit } from "../../audit/record-audit";
import { pickCustom } from "../../custom-fields";
import { AppError } from "../../errors/app-error";
import type { Person } from "../../gate/context";
import { assertActive } from "../../gate/tenant";
import { assertOpen, invitationAudit } from "../invitation";
import { findMembership, type ReceivedInvitation } from "./received-invitation";

/** Turns the invitation into a membership. It already holds a seat, so none is asked for. */
export async function admitInvitee(db: Transaction, invitation: ReceivedInvitation, user: Person) {
  const { id, organizationId, role, inviterId } = invitation;
  const existing = await findMembership(db, invitation, user.id);
  // A second click, or a second tab.
  if (invitation.status === "accepted" && existing?.status === "active") return existing;

  assertOpen(invitation);
  assertActive({ organizationStatus: invitation.organization.status });
  if (existing?.status === "suspended") {
    throw new AppError("ALREADY_MEMBER", {
      reason: "suspendedMember",
      values: { email: user.email },
    });
  }

  await db.joinRequest.deleteMany({ where: { organizationId, userId: user.id } });
  await db.invitation.update({ where: { id }, data: { status: "accepted" } });
  await recordAudit(
    { db, organizationId, actor: user },
    invitationAudit("member.invite.accept", invitation, "accepted"),
  );
  const data = {
    ...pickCustom("member", pickCustom("invitation", invitation)),
    organizationId,
    userId: user.id,
    role,
    invitedById: inviterId,
  };
  return existing ?? db.member.create({ data });
}
