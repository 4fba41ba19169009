import { config } from "@roster/config";
import type { Prisma } from "@roster/db";
import { AppError } from "../errors/app-error";
import type { Tenant } from "../gate/tenant";
import { usable } from "./standings";

/** A filter for the organizations whose last owner this is or, where there is none, the last in `creatorRole`. */
export function runOnlyBy(userId: string): Prisma.OrganizationWhereInput {
  const lastAs = (role: string) => ({
    members: {
      some: { userId, role, ...usable },
      none: { userId: { not: userId }, role, ...usable },
    },
  });
  const neverHadOwner = { members: { none: { role: "owner" } } };
  return { OR: [lastAs("owner"), { AND: [neverHadOwner, lastAs(config.creatorRole)] }] };
}

/** For an organization that started without an owner, which the rule of the last owner does not keep. */
export async function assertNotLastInCharge({ db, role, actor }: Tenant) {
  if (role === "owner" || role !== config.creatorRole) return;
  if (await db.organization.count({ where: runOnlyBy(actor.id) }))
    throw new AppError("LAST_OWNER", { reason: "lastInCharge" });
}
