import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { AppError } from "../errors/app-error";
import { accessOf, rememberOrganization } from "../gate/memberships";
import { sessionMutation } from "../gate/use-case";
import { lineSchema } from "../input/fields";

export const setActiveOrganization = sessionMutation
  .route({ method: "PUT", path: "/me/active-organization", summary: "Switch organization" })
  .input(z.object({ organizationId: lineSchema(200).nullable() }))
  .output(z.object({ activeOrganizationId: z.string().nullable() }))
  .handler(async ({ input: { organizationId }, context }) => {
    const db = systemDb();
    if (organizationId !== null) {
      const where = { organizationId, ...accessOf(context.user.id, context.user.confinedTo) };
      if ((await db.member.count({ where })) === 0) throw new AppError("ORG_NOT_FOUND");
    }
    await rememberOrganization(db, context, organizationId);
    return { activeOrganizationId: organizationId };
  });
