import { z } from "zod";
import { tenantMutation } from "../gate/use-case";
import { organizationInput } from "../input/fields";
import { endMembership } from "./end-access";
import { assertManageable, requireMember } from "./guards";

export const removeMember = tenantMutation("member:remove")
  .route({
    method: "DELETE",
    path: "/organizations/{organizationId}/members/{userId}",
    summary: "Remove a member",
  })
  .input(organizationInput.extend({ userId: z.string() }))
  .output(z.object({ userId: z.string() }))
  .handler(async ({ input, context: { tenant } }) => {
    const member = await requireMember(tenant, input.userId);
    await assertManageable(tenant, member, { endsOwnership: true });
    await endMembership(tenant, member, "member.remove");
    return member;
  });
