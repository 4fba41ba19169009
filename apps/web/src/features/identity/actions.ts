"use server";

import { confirmWithNewPassword, confirmWithPassword } from "@roster/auth/identity/confirm-address";
import {
  beginPasskeySignIn,
  giveSecondFactor,
  sendMagicLink,
  signInWithMagicLink,
  signInWithPasskey,
  signInWithProvider,
} from "@roster/auth/identity/other-sign-ins";
import { requestPasswordReset, resetPassword } from "@roster/auth/identity/reset-password";
import { signIn } from "@roster/auth/identity/sign-in";
import { resendVerification, signUp } from "@roster/auth/identity/sign-up";
import { joinWaitlist } from "@roster/auth/identity/waitlist";
import { namedAction } from "@/lib/server/action";

export const signUpAction = namedAction("identity", { signUp });
export const resendVerificationAction = namedAction("identity", { resendVerification });
export const signInAction = namedAction("identity", { signIn });
export const requestPasswordResetAction = namedAction("identity", { requestPasswordReset });
export const resetPasswordAction = namedAction("identity", { resetPassword });
export const sendMagicLinkAction = namedAction("identity", { sendMagicLink });
export const signInWithMagicLinkAction = namedAction("identity", { signInWithMagicLink });
export const signInWithProviderAction = namedAction("identity", { signInWithProvider });
export const beginPasskeySignInAction = namedAction("identity", { beginPasskeySignIn });
export const signInWithPasskeyAction = namedAction("identity", { signInWithPasskey });
export const giveSecondFactorAction = namedAction("identity", { giveSecondFactor });
export const confirmWithPasswordAction = namedAction("identity", { confirmWithPassword });
export const confirmWithNewPasswordAction = namedAction("identity", { confirmWithNewPassword });
export const joinWaitlistAction = namedAction("identity", { joinWaitlist });
