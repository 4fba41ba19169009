import { tenantQuery } from "../gate/use-case";
import { organizationInput } from "../input/fields";
import { organizationSchema, presentOrganization } from "./organization";

export const getOrganization = tenantQuery("organization:read")
  .route({
    method: "GET",
    path: "/organizations/{organizationId}",
    summary: "Read an organization",
  })
  .input(organizationInput)
  .output(organizationSchema)
  .handler(async ({ context: { tenant } }) =>
    presentOrganization(await tenant.db.organization.findFirstOrThrow(), tenant.role),
  );
