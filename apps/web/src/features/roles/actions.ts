"use server";

import { createCustomRole } from "@roster/auth/roles/create-custom-role";
import { deleteCustomRole } from "@roster/auth/roles/delete-custom-role";
import { updateCustomRole } from "@roster/auth/roles/update-custom-role";
import { action } from "@/lib/server/action";

export const createCustomRoleAction = action(createCustomRole);
export const updateCustomRoleAction = action(updateCustomRole);
export const deleteCustomRoleAction = action(deleteCustomRole);
