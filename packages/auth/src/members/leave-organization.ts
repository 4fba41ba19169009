import { assertHasTeams } from "../gate/tenancy";
import { tenantMutation } from "../gate/use-case";
import { organizationInput } from "../input/fields";
import { endMembership } from "./end-access";
import { assertNotLastOwner, requireMember } from "./guards";
import { assertNotLastInCharge } from "./last-in-charge";

export const leaveOrganization = tenantMutation("organization:read", {
  whenInactive: true,
  whenRulesUnmet: true,
})
  .route({
    method: "POST",
    path: "/organizations/{organizationId}/leave",
    summary: "Leave an organization",
  })
  .input(organizationInput)
  .output(organizationInput)
  .handler(async ({ input, context: { tenant } }) => {
    assertHasTeams();
    await assertNotLastOwner(tenant);
    await assertNotLastInCharge(tenant);
    await endMembership(tenant, await requireMember(tenant, tenant.actor.id), "member.leave");
    return input;
  });
