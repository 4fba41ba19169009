"use server";

import { stopImpersonating } from "@roster/platform/impersonation";
import { platform } from "@roster/platform/router";
import { action } from "@/lib/server/action";

export const setPlatformRoleAction = action(platform.setPlatformRole);
export const setBannedAction = action(platform.setBanned);
export const impersonateAction = action(platform.impersonate);
export const stopImpersonatingAction = action(stopImpersonating);
export const setLockedAction = action(platform.setLocked);
export const addMemberToAction = action(platform.addMemberTo);
export const retryJobAction = action(platform.retryJob);
export const retryMailAction = action(platform.retryMail);
export const allowMailToAction = action(platform.allowMailTo);
export const endSessionsAction = action(platform.endSessions);
export const resetTwoFactorAction = action(platform.resetTwoFactor);
export const approveSignUpAction = action(platform.approveSignUp);
export const approveOldestAction = action(platform.approveOldest);
export const removeFromWaitlistAction = action(platform.removeFromWaitlist);
