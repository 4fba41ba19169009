/** People at a proved domain join its organization, or ask to, with no identity provider. */

import { AppError } from "@roster/auth/errors/app-error";
import type { Person } from "@roster/auth/gate/caller";
import { assertUnconfined } from "@roster/auth/gate/delegates";
import { assertHasTeams, isOffered } from "@roster/auth/gate/tenancy";
import { userMutation, userQuery } from "@roster/auth/gate/use-case";
import { organizationInput } from "@roster/auth/input/fields";
import { pageOf } from "@roster/auth/input/paging";
import { stillOpen } from "@roster/auth/invitations/invitation";
import { joinAsInvited } from "@roster/auth/invitations/invitee/standing-invitation";
import { excludedAt } from "@roster/auth/members/exclusions";
import {
  askToJoin,
  countRequest,
  joinByOneself,
  returnAsMember,
} from "@roster/auth/members/join-by-oneself";
import { config } from "@roster/config";
import { lockOrganization, type Transaction } from "@roster/db";
import { lockUser, systemDb } from "@roster/db/system";
import { z } from "zod";
import { openDomainOf } from "./open-domain";

const offerSchema = z.object({
  organizationId: z.string(),
  name: z.string(),
  domain: z.string(),
  way: z.enum(["join", "ask", "asked"]),
});

export type Offer = z.infer<typeof offerSchema>;

/** Only a verified address can have a session. */
function findOpenDomain(db: Transaction, user: Person) {
  const { id: userId, email } = user;
  return db.ssoDomain.findFirst({
    where: openDomainOf(user),
    include: {
      organization: {
        select: {
          name: true,
          slug: true,
          members: { where: { userId } },
          joinRequests: { where: { userId } },
          invitations: { where: { email, ...stillOpen() }, select: { id: true } },
        },
      },
    },
  });
}

async function offersTo(user: Person): Promise<Offer[]> {
  const db = systemDb();
  const open = isOffered("member:read") && (await findOpenDomain(db, user));
  if (!open) return [];
  const { organizationId, domain, joining, organization } = open;
  const { name, members, invitations, joinRequests } = organization;
  // An invitation is shown by itself, and may give more.
  if (members[0] || invitations[0] || (await excludedAt({ db, organizationId }, user))) return [];
  const way = joining === "automatic" ? "join" : joinRequests[0] ? "asked" : "ask";
  return [{ organizationId, name, domain, way }];
}

export const listOffers = userQuery
  .route({
    method: "GET",
    path: "/me/offers",
    summary: "List the organizations that the caller's domain opens",
  })
  .output(pageOf(offerSchema))
  .handler(async ({ context: { user } }) => ({ items: await offersTo(user), nextCursor: null }));

export const joinByDomain = userMutation
  .route({
    method: "POST",
    path: "/me/offers/{organizationId}/accept",
    summary: "Join by one's domain, or ask to",
  })
  .input(organizationInput)
  .output(
    z.object({
      organizationId: z.string(),
      joined: z
        .object({ slug: z.string(), role: z.string() })
        .nullable()
        .describe("Null while it waits for approval"),
    }),
  )
  .handler(async ({ input: { organizationId }, context }) => {
    assertHasTeams();
    const { user } = context;
    if (user.confinedTo !== organizationId) assertUnconfined(user);
    async function requireOffer(db: Transaction) {
      const open = await findOpenDomain(db, user);
      if (open?.organizationId !== organizationId) throw new AppError("ORG_NOT_FOUND");
      return open;
    }

    // Before the lock too, so that an outsider cannot hold it.
    await requireOffer(systemDb());
    return systemDb().$transaction(async (db) => {
      await lockOrganization(db, organizationId);
      const { joining, domain, organization } = await requireOffer(db);
      const scope = { db, organizationId };
      let member = (await returnAsMember(scope, context)) ?? (await joinAsInvited(scope, context));
      if (!member && joining === "automatic")
        member = await joinByOneself(scope, context, {
          via: "domain",
          member: { role: config.defaultRole },
          detail: { domain },
        });
      if (member) return { organizationId, joined: { slug: organization.slug, role: member.role } };

      // The domain was that of the address which they had when the request began.
      const account = await lockUser(db, user.id);
      if (account?.email !== user.email || account.banned) throw new AppError("ORG_NOT_FOUND");
      if (!organization.joinRequests[0]) await countRequest(scope, user);
      await askToJoin(scope, user);
      return { organizationId, joined: null };
    });
  });
