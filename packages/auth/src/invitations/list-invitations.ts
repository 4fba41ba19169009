import { newestMatches, type Prisma, sql } from "@roster/db";
import { tenantQuery } from "../gate/use-case";
import { flagSchema, organizationInput, searchSchema } from "../input/fields";
import { keyset, pageInput, pageOf } from "../input/paging";
import { invitationSchema, presentInvitation, stillOpen } from "./invitation";

const newestFirst = keyset("id", "desc");

export const listInvitations = tenantQuery("invitation:read")
  .meta({ tool: "List the invitations that have not been answered." })
  .route({
    method: "GET",
    path: "/organizations/{organizationId}/invitations",
    summary: "List pending invitations",
  })
  .input(organizationInput.extend({ ...pageInput, q: searchSchema, includeExpired: flagSchema }))
  .output(pageOf(invitationSchema))
  .handler(async ({ input, context: { tenant } }) => {
    const open = input.includeExpired ? undefined : stillOpen();
    const searchable = sql`app.searchable_invitations(${open?.expiresAt.gt ?? null})`;
    const where: Prisma.InvitationWhereInput = {
      ...(open ?? { status: "pending" }),
      ...(await newestMatches(tenant.db, searchable, input)),
    };
    const invitations = await tenant.db.invitation.findMany(newestFirst.query(input, where));
    return newestFirst.page(input, invitations, presentInvitation);
  });
