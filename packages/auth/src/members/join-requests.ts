/** The approval queue of the `single` tenancy mode. */
import { config } from "@roster/config";
import { z } from "zod";
import { recordAudit } from "../audit/record-audit";
import type { Tenant } from "../gate/tenant";
import { tenantMutation, tenantQuery } from "../gate/use-case";
import { organizationInput, requireItem } from "../input/fields";
import { keyset, pageInput, pageOf } from "../input/paging";
import { stillOpen } from "../invitations/invitation";
import { assertOutranks } from "./rank";
import { freeSeats } from "./seats";

const path = "/organizations/{organizationId}/join-requests";
const requestSchema = z.object({
  userId: z.string(),
  name: z.string(),
  email: z.string(),
  createdAt: z.date(),
});
const requestInput = organizationInput.extend({ id: z.string().describe("The user id") });
const oldestFirst = keyset("userId", "asc");

async function answer(
  tenant: Tenant,
  userId: string,
  action: "member.request.approve" | "member.request.reject",
  after?: { role: string },
) {
  const request = await requireItem(userId, () =>
    tenant.db.joinRequest.findFirst({ where: { userId } }),
  );
  await recordAudit(tenant, {
    action,
    target: { type: "member", id: userId, name: request.name },
    after: { email: request.email, ...after },
  });
  return request;
}

export const listJoinRequests = tenantQuery("invitation:create")
  .route({ method: "GET", path, summary: "List people who wait for approval" })
  .input(organizationInput.extend(pageInput))
  .output(pageOf(requestSchema))
  .handler(async ({ input, context: { tenant } }) =>
    oldestFirst.page(
      input,
      await tenant.db.joinRequest.findMany(oldestFirst.query(input, {})),
      (request) => request,
    ),
  );

export const approveJoinRequest = tenantMutation("invitation:create")
  .route({ method: "POST", path: `${path}/{id}/approve`, summary: "Let someone in as a member" })
  .input(requestInput)
  .output(requestSchema)
  .handler(async ({ input, context: { tenant } }) => {
    const role = config.defaultRole;
    assertOutranks(tenant, { role, customPermissions: [] });
    const request = await answer(tenant, input.id, "member.request.approve", { role });
    const seats = await freeSeats(tenant);
    const heldByInvitation = await tenant.db.invitation.count({
      where: { email: request.email, ...stillOpen() },
    });
    if (seats.count + heldByInvitation <= 0) throw seats.refusal;
    await tenant.db.$executeRaw`SELECT app.approve_join_request(${request.userId}, ${role})`;
    return request;
  });

export const rejectJoinRequest = tenantMutation("invitation:create")
  .route({ method: "DELETE", path: `${path}/{id}`, summary: "Turn someone away" })
  .input(requestInput)
  .output(requestSchema)
  .handler(async ({ input, context: { tenant } }) => {
    const request = await answer(tenant, input.id, "member.request.reject");
    await tenant.db.joinRequest.deleteMany({ where: { userId: request.userId } });
    return request;
  });
