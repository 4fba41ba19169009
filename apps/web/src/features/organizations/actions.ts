"use server";

import { setActiveOrganization } from "@roster/auth/me/set-active-organization";
import { createOrganization } from "@roster/auth/organizations/create-organization";
import { action } from "@/lib/server/action";

export const createOrganizationAction = action(createOrganization);
export const setActiveOrganizationAction = action(setActiveOrganization);
