import { config } from "@roster/config";
import { customInputs } from "../custom-fields";
import { tenantMutation } from "../gate/use-case";
import { emailSchema, organizationInput, roleInput } from "../input/fields";
import { invitationSchema } from "./invitation";
import { groupIdsSchema } from "./invited-groups";
import { inviteOne } from "./issue-invitations";

export const inviteMember = tenantMutation("invitation:create", { whenMembersInvite: true })
  .meta({
    tool: `Invite someone by mail, with no role above ${config.defaultRole}. It takes a seat, and replaces their open invitation. Not for someone who was removed.`,
  })
  .route({
    method: "POST",
    path: "/organizations/{organizationId}/invitations",
    successStatus: 201,
    summary: "Invite an address, replacing its pending invitation",
  })
  .input(
    organizationInput.extend({
      ...customInputs("invitation"),
      email: emailSchema,
      role: roleInput.default(config.defaultRole),
      groupIds: groupIdsSchema.optional(),
    }),
  )
  .output(invitationSchema)
  .handler(({ input, context: { tenant } }) => inviteOne(tenant, input));
