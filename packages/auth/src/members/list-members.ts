import { ROLES } from "@roster/config/roles";
import { MemberStatus, type Prisma, type Transaction } from "@roster/db";
import { z } from "zod";
import { tenantQuery } from "../gate/use-case";
import { organizationInput, searchSchema } from "../input/fields";
import { keyset, pageInput, pageOf } from "../input/paging";
import { asListed, memberSchema, presentMember } from "./member";
import { membersContaining } from "./search-members";

export const memberFilters = organizationInput.extend({
  q: searchSchema,
  role: z.enum(ROLES).optional(),
  status: z.enum(MemberStatus).optional(),
});

export async function matchingMembers(
  db: Transaction,
  { q, role, status }: z.infer<typeof memberFilters>,
): Promise<Prisma.MemberWhereInput> {
  return { role, status, ...(q && (await membersContaining(db, q))) };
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
      ...byJoining.query(input, await matchingMembers(tenant.db, input)),
      include: asListed,
    });
    return byJoining.page(input, members, presentMember);
  });
