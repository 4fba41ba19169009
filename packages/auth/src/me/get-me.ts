import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { platformRoleOf } from "../gate/delegates";
import { activeMemberships, preferredOrganizationId } from "../gate/memberships";
import { userQuery } from "../gate/use-case";
import { membershipSummarySchema, summarizeMembership } from "../organizations/organization";
import { invitationsTo, receivedInvitationSchema } from "./my-invitations";

const MOST_INVITATIONS_SHOWN = 200;

export const getMe = userQuery
  .route({ method: "GET", path: "/me", summary: "The caller, their organizations and invitations" })
  .output(
    z.object({
      user: z.object({ id: z.string(), email: z.string(), name: z.string() }),
      platformRole: z
        .string()
        .describe("admin, developer or user, as far as this session may use it"),
      organizations: z.array(membershipSummarySchema),
      activeOrganizationId: z.string().nullable(),
      awaitsApproval: z.boolean(),
      isConfined: z
        .boolean()
        .describe(
          "Whether the session came by single sign-on alone, and opens only that organization",
        ),
      invitations: z
        .array(receivedInvitationSchema.omit({ expiresAt: true }))
        .describe("The newest. /me/invitations has all"),
    }),
  )
  .handler(async ({ context: { user, session } }) => {
    const db = systemDb();
    const memberships = await activeMemberships(db, user.id, user.confinedTo);
    const { items: invitations } = await invitationsTo(user, { limit: MOST_INVITATIONS_SHOWN });
    const active = session.activeOrganizationId;
    return {
      user,
      platformRole: platformRoleOf(user),
      organizations: memberships.map(summarizeMembership),
      isConfined: Boolean(user.confinedTo),
      awaitsApproval:
        memberships.length === 0 &&
        (await db.joinRequest.count({ where: { userId: user.id } })) > 0,
      activeOrganizationId: active
        ? preferredOrganizationId(memberships, active, user.lastActiveOrganizationId)
        : null,
      invitations,
    };
  });
