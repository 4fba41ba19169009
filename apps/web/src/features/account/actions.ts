"use server";

import { beforeDelete } from "@roster/api/before-delete";
import { confirmEmailChange, requestEmailChange } from "@roster/auth/account/change-email";
import { deleteAccountWith } from "@roster/auth/account/delete-account";
import { removePicture, updateProfile } from "@roster/auth/account/profile";
import { revokeSessions } from "@roster/auth/account/sessions";
import {
  addPasskey,
  beginPasskey,
  changePassword,
  linkProvider,
  removePasskey,
  unlinkProvider,
} from "@roster/auth/account/sign-in-methods";
import {
  beginTwoFactor,
  confirmTwoFactor,
  disableTwoFactor,
  renewBackupCodes,
} from "@roster/auth/account/two-factor";
import { named } from "@roster/auth/gate/use-case-span";
import { action } from "@/lib/server/action";

named("account", {
  updateProfile,
  removePicture,
  requestEmailChange,
  confirmEmailChange,
  changePassword,
  linkProvider,
  unlinkProvider,
  beginPasskey,
  addPasskey,
  removePasskey,
  beginTwoFactor,
  confirmTwoFactor,
  renewBackupCodes,
  disableTwoFactor,
  revokeSessions,
});

export const updateProfileAction = action(updateProfile);
export const removePictureAction = action(removePicture);
export const requestEmailChangeAction = action(requestEmailChange);
export const confirmEmailChangeAction = action(confirmEmailChange);
export const deleteAccountAction = action(deleteAccountWith(beforeDelete));
export const changePasswordAction = action(changePassword);
export const linkProviderAction = action(linkProvider);
export const unlinkProviderAction = action(unlinkProvider);
export const beginPasskeyAction = action(beginPasskey);
export const addPasskeyAction = action(addPasskey);
export const removePasskeyAction = action(removePasskey);
export const beginTwoFactorAction = action(beginTwoFactor);
export const confirmTwoFactorAction = action(confirmTwoFactor);
export const renewBackupCodesAction = action(renewBackupCodes);
export const disableTwoFactorAction = action(disableTwoFactor);
export const revokeSessionsAction = action(revokeSessions);
