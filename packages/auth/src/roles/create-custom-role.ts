import { config } from "@roster/config";
import { recordAudit } from "../audit/record-audit";
import { AppError } from "../errors/app-error";
import { tenantMutation } from "../gate/use-case";
import { organizationInput } from "../input/fields";
import {
  assertNameFree,
  customRoleFields,
  customRoleSchema,
  roleSnapshot,
  roleTarget,
} from "./custom-role";

export const createCustomRole = tenantMutation("role:define")
  .route({
    method: "POST",
    path: "/organizations/{organizationId}/roles",
    successStatus: 201,
    summary: "Define a custom role",
  })
  .input(organizationInput.extend(customRoleFields.shape))
  .output(customRoleSchema)
  .handler(async ({ input, context: { tenant } }) => {
    const others = await tenant.db.customRole.findMany();
    const max = config.limits.customRoles;
    if (others.length >= max)
      throw new AppError("BAD_REQUEST", { reason: "tooManyRoles", values: { max } });
    assertNameFree(input.name, others);

    const role = await tenant.db.customRole.create({ data: input });
    await recordAudit(tenant, {
      action: "role.create",
      target: roleTarget(role),
      after: roleSnapshot(role),
    });
    return role;
  });
