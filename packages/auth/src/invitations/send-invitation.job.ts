import { systemDb } from "@roster/db/system";
import { deliver } from "@roster/email/deliver";
import { handleJob } from "@roster/jobs";
import { recordAudit } from "../audit/record-audit";
import { stillOpen } from "./invitation";
import { sendInvitationJob } from "./issue-invitations";

export const sendInvitation = handleJob(
  sendInvitationJob,
  async ({ invitationId, mail }, attempt) => {
    const awaitingMail = { id: invitationId, delivery: "queued" } as const;
    const invitation = await systemDb().invitation.findFirst({
      where: { ...awaitingMail, ...stillOpen() },
      include: { organization: { select: { deletedAt: true } } },
    });
    // Closed while it waited, or sent by an attempt that died before it could say so.
    if (!invitation) return;

    // Failed rather than dropped, so that it can be sent again if the organization is restored.
    const delivery = invitation.organization.deletedAt ? "failed" : await deliver(mail, attempt);

    await systemDb().$transaction(async (db) => {
      const { count } = await db.invitation.updateMany({ where: awaitingMail, data: { delivery } });
      if (count === 0) return;
      await recordAudit(
        { db, organizationId: invitation.organizationId, actor: null },
        {
          action: `mail.invite.${delivery}`,
          target: { type: "invitation", id: invitationId, name: invitation.email },
          before: { delivery: "queued" },
          after: { delivery },
        },
      );
    });
  },
);
