import { ROLES } from "@roster/config/roles";
import { containing, MemberStatus, type Prisma } from "@roster/db";
import { z } from "zod";
import { tenantQuery } from "../gate/use-case";
import { organizationInput, searchSchema } from "../input/fields";
import { keyset, pageInput, pageOf } from "../input/paging";
import { memberSchema, presentMember, withDetails } from "./member";

export const memberFilters = organizationInput.extend({
  q: searchSchema,
  role: z.enum(ROLES).optional(),
  status: z.enum(MemberStatus).optional(),
});

export function matchingMembers(filters: z.infer<typeof memberFilters>): Prisma.MemberWhereInput {
  const { q, role, status } = filters;
  const user = q ? { OR: [{ name: containing(q) }, { email: containing(q) }] } : undefined;
  return { role, status, user };
}

export const listMembers = tenantQuery("member:read")
  .route({
    method: "GET",
    path: "/organizations/{organizationId}/members",
    summary: "List members",
  })
  .input(
    memberFilters.extend({ ...pageInput, order: z.enum(["oldest", "newest"]).default("oldest") }),
  )
  .output(pageOf(memberSchema))
  .handler(async ({ input, context: { tenant } }) => {
    const byJoining = keyset("userId", input.order === "oldest" ? "asc" : "desc");
    const members = await tenant.db.member.findMany({
      ...byJoining.query(input, matchingMembers(input)),
      include: withDetails,
    });
    return byJoining.page(input, members, presentMember);
  });
