import { ROLES } from "@roster/config/roles";
import { type Member, MemberStatus, type Prisma, type Transaction } from "@roster/db";
import { z } from "zod";
import { tenantQuery } from "../gate/use-case";
import { flagSchema, idSchema, organizationInput, searchSchema } from "../input/fields";
import { alphabetical, keyset, type Pager, pageInput, pageOf } from "../input/paging";
import { asListed, memberSchema, presentMember } from "./member";
import { membersContaining } from "./search-members";

export const memberFilters = organizationInput.extend({
  q: searchSchema,
  role: z.enum(ROLES).optional(),
  status: z.enum(MemberStatus).optional(),
  groupId: idSchema.optional(),
});

export async function matchingMembers(
  db: Transaction,
  { q, role, status, groupId }: z.infer<typeof memberFilters>,
): Promise<Prisma.MemberWhereInput> {
  const groups = groupId ? { some: { groupId } } : undefined;
  return { role, status, groups, ...(q && (await membersContaining(db, q))) };
}

/** Each has an index. */
const ORDERS = {
  oldest: keyset("userId", "asc"),
  newest: keyset("userId", "desc"),
  name: alphabetical("userId", "asc", "sortName"),
  nameDescending: alphabetical("userId", "desc", "sortName"),
  recentlyActive: keyset("userId", "desc", "lastActiveAt"),
  longestInactive: keyset("userId", "asc", "lastActiveAt"),
};

export type MemberOrder = keyof typeof ORDERS;

const withGroupRoles = {
  groups: { select: { group: { select: { roles: { select: { customRoleId: true } } } } } },
} as const;

export const listMembers = tenantQuery("member:read")
  .meta({ tool: "List or search the members, with their roles and user ids." })
  .route({
    method: "GET",
    path: "/organizations/{organizationId}/members",
    summary: "List members",
  })
  .input(
    memberFilters.extend({
      ...pageInput,
      order: z.enum(Object.keys(ORDERS) as MemberOrder[]).default("oldest"),
      withGroupRoles: flagSchema,
    }),
  )
  .output(pageOf(memberSchema))
  .handler(async ({ input, context: { tenant } }) => {
    const order: Pager<Member> = ORDERS[input.order];
    const query = order.query(input, await matchingMembers(tenant.db, input));
    const list = tenant.db.member;
    if (!input.withGroupRoles)
      return order.page(input, await list.findMany({ ...query, include: asListed }), presentMember);

    const members = await list.findMany({ ...query, include: { ...asListed, ...withGroupRoles } });
    return order.page(input, members, (member) => ({
      ...presentMember(member),
      groupRoleIds: [
        ...new Set(
          member.groups.flatMap(({ group }) => group.roles.map(({ customRoleId }) => customRoleId)),
        ),
      ],
    }));
  });
