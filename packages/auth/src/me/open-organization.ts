import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { permissionsHeld } from "../gate/access";
import { userQuery } from "../gate/use-case";
import { customPermissionsOf, withCustomRoles } from "../members/member";
import { summarizeMembership } from "../organizations/organization";
import { slugSchema } from "../organizations/slug";
import { accessOf } from "./memberships";

/** Finds the organization behind a present or former slug, and what the caller may do there. */
export const openOrganization = userQuery
  .input(z.object({ slug: z.string() }))
  .handler(async ({ input, context: { user } }) => {
    const { data: slug } = slugSchema.safeParse(input.slug);
    if (!slug) return null;
    const member = await systemDb().member.findFirst({
      where: { AND: [accessOf(user.id), { organization: { slugs: { some: { slug } } } }] },
      include: { organization: true, ...withCustomRoles },
    });
    if (!member) return null;

    const standing = { role: member.role, customPermissions: customPermissionsOf(member) };
    return {
      ...summarizeMembership(member),
      ...standing,
      status: member.organization.status,
      timeZone: member.organization.timeZone,
      permissions: permissionsHeld(standing),
      viewer: { id: user.id, name: user.name, email: user.email },
    };
  });
