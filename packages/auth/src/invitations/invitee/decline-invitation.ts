import { z } from "zod";
import { recordAudit } from "../../audit/record-audit";
import { userMutation } from "../../gate/use-case";
import { assertOpen, invitationAudit } from "../invitation";
import { assertInvitee, linkInput, withLockedInvitation } from "./received-invitation";

export const declineInvitation = userMutation
  .route({ method: "POST", path: "/invitations/{id}/decline", summary: "Decline an invitation" })
  .input(linkInput)
  .output(z.object({ organizationId: z.string(), role: z.string() }))
  .handler(({ input, context: { user } }) =>
    withLockedInvitation(input, async (db, invitation) => {
      const { id, organizationId, role } = invitation;
      assertInvitee(invitation, user);
      assertOpen(invitation);
      await db.invitation.update({ where: { id }, data: { status: "declined" } });
      await recordAudit(
        { db, organizationId, actor: user },
        invitationAudit("member.invite.decline", invitation, "declined"),
      );
      return { organizationId, role };
    }),
  );
