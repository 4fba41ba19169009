import { ROLES } from "@roster/config/roles";
import { containing, MemberStatus } from "@roster/db";
import { z } from "zod";
import type { Tenant } from "../gate/tenant";
import { tenantQuery } from "../gate/use-case";
import { organizationInput, searchSchema } from "../input/fields";
import { keyset, type PageRequest, pageInput, pageOf } from "../input/paging";
import { memberSchema, presentMember, withDetails } from "./member";

export const memberFilters = organizationInput.extend({
  q: searchSchema,
  role: z.enum(ROLES).optional(),
  status: z.enum(MemberStatus).optional(),
});

export async function findMembers(
  { db }: Tenant,
  { q, role, status }: z.infer<typeof memberFilters>,
  order: ReturnType<typeof keyset<"userId">>,
  page: PageRequest,
) {
  const query = order.query(page, { role, status });
  if (!q) return db.member.findMany({ ...query, include: withDetails });

  const matches = await db.memberDirectory.findMany({
    ...order.query(page, { role, status, OR: [{ name: containing(q) }, { email: containing(q) }] }),
    select: { userId: true },
  });
  const where = { userId: { in: matches.map(({ userId }) => userId) } };
  return db.member.findMany({ where, orderBy: query.orderBy, include: withDetails });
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
    const members = await findMembers(tenant, input, byJoining, input);
    return byJoining.page(input, members, presentMember);
  });
