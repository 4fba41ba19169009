import { env } from "@roster/config/env";
import { PERMISSIONS } from "@roster/config/roles";
import { DAY_MS } from "@roster/config/time";
import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { pictureUrlOf } from "../files/picture";
import { permissionsHeld } from "../gate/access";
import { platformRoleOf, withheldFrom } from "../gate/delegates";
import { accessOf } from "../gate/memberships";
import { unmetRule } from "../gate/sign-in-rules";
import { hasPlans, isOffered } from "../gate/tenancy";
import { userQuery } from "../gate/use-case";
import { standingOf, withCustomRoles } from "../members/member";
import { summarizeMembership } from "../organizations/organization";
import { slugSchema } from "../organizations/slug";

const NEW_FOR_MS = 14 * DAY_MS;

/** Finds the organization behind a present or former slug, and what the caller may do there. */
export const openOrganization = userQuery
  .input(z.object({ slug: z.string() }))
  .handler(async ({ input, context }) => {
    const { user } = context;
    const { data: slug } = slugSchema.safeParse(input.slug);
    if (!slug) return null;
    const member = await systemDb().member.findFirst({
      where: {
        AND: [accessOf(user.id, user.confinedTo), { organization: { slugs: { some: { slug } } } }],
      },
      include: { organization: true, ...withCustomRoles },
    });
    if (!member) return null;

    const { role, customPermissions } = standingOf(member);
    const standing = { role, customPermissions };
    return {
      ...summarizeMembership(member),
      ...standing,
      status: member.organization.status,
      // Not for an impersonator.
      membersMayInvite: member.organization.membersMayInvite && !user.impersonator,
      timeZone: member.organization.timeZone,
      updatedAt: member.organization.updatedAt,
      isNew: Date.now() - member.organization.createdAt.getTime() < NEW_FOR_MS,
      permissions: permissionsHeld({ ...standing, withheld: withheldFrom(user) }),
      unmetRule: unmetRule(context, member.organizationId, {
        ...member.organization,
        role: member.role,
      }),
      offeredPermissions: PERMISSIONS.filter(isOffered),
      hasPlans: hasPlans(),
      tenancyMode: env().TENANCY_MODE,
      viewer: {
        id: user.id,
        name: user.name,
        email: user.email,
        pictureUrl: pictureUrlOf(user),
        hasTwoFactor: Boolean(user.twoFactorEnabled),
        platformRole: platformRoleOf(user),
        isConfined: Boolean(user.confinedTo),
        isImpersonated: Boolean(user.impersonator),
      },
    };
  });
