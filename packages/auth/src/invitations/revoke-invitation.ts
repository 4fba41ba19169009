import { tenantMutation } from "../gate/use-case";
import { findInvitation, invitationInput } from "./find-invitation";
import { assertOpen, invitationSchema, presentInvitation } from "./invitation";
import { closeInvitations } from "./issue-invitations";
import { refusalToClose } from "./plan-invitations";

export const revokeInvitation = tenantMutation("invitation:revoke", { whenMembersInvite: true })
  .meta({ tool: "Revoke an invitation, so that its link stops working." })
  .route({
    method: "DELETE",
    path: "/organizations/{organizationId}/invitations/{id}",
    summary: "Revoke an invitation",
  })
  .input(invitationInput)
  .output(invitationSchema)
  .handler(async ({ input, context: { tenant } }) => {
    const invitation = await findInvitation(tenant, input.id);
    const refusal = refusalToClose(tenant, invitation, "invitation:revoke");
    if (refusal) throw refusal;
    // One that has merely run out is still listed, and can be cleared away.
    if (invitation.status !== "pending") assertOpen(invitation);
    await closeInvitations(tenant, [invitation]);
    return presentInvitation(await findInvitation(tenant, input.id));
  });
