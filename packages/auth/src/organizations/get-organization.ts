import { z } from "zod";
import { tenantQuery } from "../gate/use-case";
import { organizationInput } from "../input/fields";
import { organizationSchema, presentOrganization } from "./organization";

export const getOrganization = tenantQuery("organization:read")
  .meta({ tool: "Read the organization's name and settings, and your role in it." })
  .route({
    method: "GET",
    path: "/organizations/{organizationId}",
    summary: "Read an organization",
  })
  .input(organizationInput)
  .output(organizationSchema.extend({ creatorName: z.string().nullable() }))
  .handler(async ({ context: { tenant } }) => {
    const organization = await tenant.db.organization.findFirstOrThrow({
      include: { creator: true },
    });
    // A creator who has left is no longer a fellow member, and so has no name here.
    return {
      ...presentOrganization(organization, tenant.role),
      creatorName: organization.creator?.name ?? null,
    };
  });
