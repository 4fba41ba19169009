import { tenantMutation } from "../gate/use-case";
import { assertOutranks } from "../members/rank";
import { findInvitation, invitationInput } from "./find-invitation";
import { assertOpen, invitationSchema, presentInvitation } from "./invitation";
import { closeInvitations } from "./issue-invitations";

export const revokeInvitation = tenantMutation("invitation:revoke")
  .route({
    method: "DELETE",
    path: "/organizations/{organizationId}/invitations/{id}",
    summary: "Revoke an invitation",
  })
  .input(invitationInput)
  .output(invitationSchema)
  .handler(async ({ input, context: { tenant } }) => {
    const invitation = await findInvitation(tenant, input.id);
    assertOutranks(tenant, { role: invitation.role, customPermissions: [] });
    // One that has merely run out is still listed, and can be cleared away.
    if (invitation.status !== "pending") assertOpen(invitation);
    await closeInvitations(tenant, [invitation]);
    return presentInvitation(await findInvitation(tenant, input.id));
  });
