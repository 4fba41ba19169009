"use server";

import { leaveOrganization } from "@roster/auth/members/leave-organization";
import { removeMember } from "@roster/auth/members/remove-member";
import { transferOwnership } from "@roster/auth/members/transfer-ownership";
import { updateMember } from "@roster/auth/members/update-member";
import { action } from "@/lib/server/action";

export const updateMemberAction = action(updateMember);
export const removeMemberAction = action(removeMember);
export const leaveOrganizationAction = action(leaveOrganization);
export const transferOwnershipAction = action(transferOwnership);
