import { DELEGABLE_PERMISSIONS, isRole } from "@roster/config/roles";
import type { CustomRole } from "@roster/db";
import { z } from "zod";
import { AppError } from "../errors/app-error";
import type { Tenant } from "../gate/tenant";
import { idSchema, nameSchema, organizationInput } from "../input/fields";

export const customRoleSchema = z.object({
  id: z.string(),
  name: z.string(),
  permissions: z.array(z.string()),
});
export type CustomRoleItem = z.infer<typeof customRoleSchema>;

export const customRoleFields = z.object({
  name: nameSchema,
  permissions: z
    .array(z.enum(DELEGABLE_PERMISSIONS))
    .min(1)
    .transform((chosen) =>
      DELEGABLE_PERMISSIONS.filter((permission) => chosen.includes(permission)),
    ),
});

export const customRoleInput = organizationInput.extend({ id: idSchema });

export async function requireCustomRole({ db }: Tenant, id: string) {
  const role = await db.customRole.findUnique({ where: { id } });
  if (!role) throw new AppError("NOT_FOUND", { reason: "noSuchCustomRole" });
  return role;
}

/** A custom role called "Admin" would make the member list lie. */
export function assertNameFree(name: string, others: CustomRole[]) {
  const wanted = name.toLowerCase();
  if (isRole(wanted) || others.some((role) => role.name.toLowerCase() === wanted)) {
    throw new AppError("BAD_REQUEST", { reason: "roleNameTaken", field: "name" });
  }
}

export const roleTarget = ({ id, name }: CustomRole) => ({ type: "role", id, name });
export const roleSnapshot = ({ name, permissions }: CustomRole) => ({ name, permissions });
