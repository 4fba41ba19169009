"use server";

import { named } from "@roster/auth/gate/use-case-span";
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
import { action } from "@/lib/server/action";

named("identity", {
  signUp,
  resendVerification,
  signIn,
  requestPasswordReset,
  resetPassword,
  sendMagicLink,
  signInWithMagicLink,
  signInWithProvider,
  beginPasskeySignIn,
  signInWithPasskey,
  giveSecondFactor,
  confirmWithPassword,
  confirmWithNewPassword,
  joinWaitlist,
});

export const signUpAction = action(signUp);
export const resendVerificationAction = action(resendVerification);
export const signInAction = action(signIn);
export const requestPasswordResetAction = action(requestPasswordReset);
export const resetPasswordAction = action(resetPassword);
export const sendMagicLinkAction = action(sendMagicLink);
export const signInWithMagicLinkAction = action(signInWithMagicLink);
export const signInWithProviderAction = action(signInWithProvider);
export const beginPasskeySignInAction = action(beginPasskeySignIn);
export const signInWithPasskeyAction = action(signInWithPasskey);
export const giveSecondFactorAction = action(giveSecondFactor);
export const confirmWithPasswordAction = action(confirmWithPassword);
export const confirmWithNewPasswordAction = action(confirmWithNewPassword);
export const joinWaitlistAction = action(joinWaitlist);
