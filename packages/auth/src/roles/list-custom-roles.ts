import { tenantQuery } from "../gate/use-case";
import { organizationInput } from "../input/fields";
import { keyset, pageInput, pageOf } from "../input/paging";
import { customRoleSchema } from "./custom-role";

const oldestFirst = keyset("id", "asc");

export const listCustomRoles = tenantQuery("member:read")
  .meta({ tool: "List the custom roles, and the permissions that each gives." })
  .route({
    method: "GET",
    path: "/organizations/{organizationId}/roles",
    summary: "List custom roles",
  })
  .input(organizationInput.extend(pageInput))
  .output(pageOf(customRoleSchema))
  .handler(async ({ input, context: { tenant } }) =>
    oldestFirst.page(
      input,
      await tenant.db.customRole.findMany(oldestFirst.query(input, {})),
      (role) => role,
    ),
  );
