"use server";

import { deleteOrganization } from "@roster/auth/organizations/delete-organization";
import { removeLogo } from "@roster/auth/organizations/logo/change-logo";
import { restoreOrganization } from "@roster/auth/organizations/restore-organization";
import { updateOrganization } from "@roster/auth/organizations/update-organization";
import { action } from "@/lib/server/action";

export const updateOrganizationAction = action(updateOrganization);
export const removeLogoAction = action(removeLogo);
export const deleteOrganizationAction = action(deleteOrganization);
export const restoreOrganizationAction = action(restoreOrganization);
