import { systemDb } from "@roster/db/system";
import { z } from "zod";
import type { Person } from "../gate/context";
import { userQuery } from "../gate/use-case";
import { keyset, type Position, pageInput, pageOf } from "../input/paging";
import { stillOpen } from "../invitations/invitation";

const newestFirst = keyset("id", "desc");

export const receivedInvitationSchema = z.object({
  id: z.string(),
  role: z.string(),
  organizationName: z.string(),
  inviterName: z.string().nullable(),
  expiresAt: z.date(),
});

export async function invitationsTo(user: Person, page: { limit: number; cursor?: Position }) {
  const invitations = await systemDb().invitation.findMany({
    ...newestFirst.query(page, {
      email: user.email,
      ...stillOpen(),
      organization: { id: user.confinedTo, deletedAt: null },
    }),
    include: { organization: { select: { name: true } }, inviter: { select: { name: true } } },
  });
  return newestFirst.page(page, invitations, ({ id, role, expiresAt, organization, inviter }) => ({
    id,
    role,
    expiresAt,
    organizationName: organization.name,
    inviterName: inviter?.name ?? null,
  }));
}

export const listMyInvitations = userQuery
  .route({ method: "GET", path: "/me/invitations", summary: "List the caller's open invitations" })
  .input(z.object(pageInput))
  .output(pageOf(receivedInvitationSchema))
  .handler(({ input, context: { user } }) => invitationsTo(user, input));
