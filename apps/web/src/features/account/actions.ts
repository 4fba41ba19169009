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
import { action, namedAction } from "@/lib/server/action";

export const updateProfileAction = action(updateProfile);
export const removePictureAction = action(removePicture);
export const requestEmailChangeAction = namedAction("account", { requestEmailChange });
export const confirmEmailChangeAction = namedAction("account", { confirmEmailChange });
export const deleteAccountAction = action(deleteAccountWith(beforeDelete));
export const changePasswordAction = namedAction("account", { changePassword });
export const linkProviderAction = namedAction("account", { linkProvider });
export const unlinkProviderAction = namedAction("account", { unlinkProvider });
export const beginPasskeyAction = namedAction("account", { beginPasskey });
export const addPasskeyAction = namedAction("account", { addPasskey });
export const removePasskeyAction = namedAction("account", { removePasskey });
export const beginTwoFactorAction = namedAction("account", { beginTwoFactor });
export const confirmTwoFactorAction = namedAction("account", { confirmTwoFactor });
export const renewBackupCodesAction = namedAction("account", { renewBackupCodes });
export const disableTwoFactorAction = namedAction("account", { disableTwoFactor });
export const revokeSessionsAction = namedAction("account", { revokeSessions });
