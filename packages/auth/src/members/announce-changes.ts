import { isDeepStrictEqual } from "node:util";
import type { Prisma } from "@roster/db";
import type { AuditScope } from "../audit/record-audit";
import { pickCustom } from "../custom-fields";
import { emit, isHeard } from "../events/emit";

async function statesOf({ db, organizationId }: AuditScope, where: Prisma.MemberWhereInput) {
  const members = await db.member.findMany({
    where: { ...where, organizationId },
    include: { customRoles: { orderBy: { customRoleId: "asc" } } },
  });
  return new Map(
    members.map((member) => {
      const { userId, role, status, customRoles } = member;
      const customRoleIds = customRoles.map(({ customRoleId }) => customRoleId);
      return [userId, { ...pickCustom("member", member), role, status, customRoleIds }];
    }),
  );
}

/** Runs `change`, and tells the hooks once of each of these members that it changed. */
export async function announcingChanges(
  scope: AuditScope,
  members: Prisma.MemberWhereInput,
  change: () => Promise<unknown>,
) {
  if (!(await isHeard("member.changed"))) return void (await change());
  const earlier = await statesOf(scope, members);
  await change();
  const later = await statesOf(scope, { userId: { in: [...earlier.keys()] } });
  const changes = [...earlier].flatMap(([userId, before]) => {
    const after = later.get(userId);
    return after && !isDeepStrictEqual(before, after) ? { userId, before, after } : [];
  });
  await emit(scope, "member.changed", changes);
}
