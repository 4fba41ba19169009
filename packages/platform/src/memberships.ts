import { idSchema } from "@roster/auth/input/fields";
import { keyset, pageInput } from "@roster/auth/input/paging";
import { knownPlan } from "@roster/config/plans";
import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { platformQuery } from "./gate";

/** Of one person, or of one organization. */
export const listMemberships = platformQuery
  .input(z.object({ ...pageInput, of: z.enum(["userId", "organizationId"]), id: idSchema }))
  .handler(async ({ input }) => {
    const oldestFirst = keyset(input.of === "userId" ? "organizationId" : "userId", "asc");
    const members = await systemDb().member.findMany({
      ...oldestFirst.query(input, { [input.of]: input.id }),
      include: {
        user: { select: { id: true, name: true, email: true } },
        organization: { select: { id: true, name: true, plan: true, deletedAt: true } },
      },
    });
    return oldestFirst.page(input, members, (member) => {
      const { id, user, organization, role, status, createdAt, lastActiveAt } = member;
      return {
        id,
        user,
        organization: { ...organization, plan: knownPlan(organization.plan) },
        role,
        status,
        joinedAt: createdAt,
        lastActiveAt: lastActiveAt.getTime() > 0 ? lastActiveAt : null,
      };
    });
  });
