import { env } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { AppError } from "../errors/app-error";
import { userMutation } from "../gate/use-case";
import { nameSchema } from "../input/fields";
import { rememberOrganization } from "../me/memberships";
import { foundOrganization } from "./found-organization";
import { organizationSchema, presentOrganization } from "./organization";
import { slugSchema } from "./slug";

export const createOrganization = userMutation
  .route({
    method: "POST",
    path: "/organizations",
    successStatus: 201,
    summary: "Create an organization and make it the active one",
  })
  .input(z.object({ name: nameSchema, slug: slugSchema.optional() }))
  .output(organizationSchema)
  .handler(({ input, context }) =>
    systemDb().$transaction(async (db) => {
      if (env().TENANCY_MODE !== "teams") throw new AppError("ORG_NOT_CONFIGURED");
      const organization = await foundOrganization(db, context.user, input);
      await rememberOrganization(db, context, organization.id);
      return presentOrganization(organization, "owner");
    }),
  );
