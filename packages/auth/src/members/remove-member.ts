import { z } from "zod";
import { tenantMutation } from "../gate/use-case";
import { organizationInput } from "../input/fields";
import { endMembership } from "./end-access";
import { assertManageable, requireMember } from "./guards";
import { type OffboardingHandler, offboard, offboardingChoice } from "./offboarding";

/** The features live above this package, so the router passes their handlers in. */
export const removeMemberWith = (handlers: OffboardingHandler[]) =>
  tenantMutation("member:remove")
    .route({
      method: "DELETE",
      path: "/organizations/{organizationId}/members/{userId}",
      summary: "Remove a member",
    })
    .input(organizationInput.extend({ userId: z.string(), ...offboardingChoice.shape }))
    .output(z.object({ userId: z.string() }))
    .handler(async ({ input, context: { tenant } }) => {
      const member = await requireMember(tenant, input.userId);
      await assertManageable(tenant, member, { endsOwnership: true });
      const choice = await offboard(tenant, handlers, member.userId, input);
      await endMembership(tenant, member, "member.remove", choice);
      return member;
    });
