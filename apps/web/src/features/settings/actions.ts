"use server";

import { router } from "@roster/api/router";
import { removeLogo } from "@roster/auth/organizations/logo/change-logo";
import { restoreOrganization } from "@roster/auth/organizations/restore-organization";
import { updateOrganization } from "@roster/auth/organizations/update-organization";
import { action } from "@/lib/server/action";

export const updateOrganizationAction = action(updateOrganization);
export const removeLogoAction = action(removeLogo);
export const deleteOrganizationAction = action(router.organizations.delete);
export const restoreOrganizationAction = action(restoreOrganization);
