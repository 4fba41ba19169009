"use server";

import { requestPasswordReset, resetPassword } from "@roster/auth/identity/reset-password";
import { signIn, signOut } from "@roster/auth/identity/sign-in";
import { resendVerification, signUp } from "@roster/auth/identity/sign-up";
import { action } from "@/lib/server/action";

export const signUpAction = action(signUp);
export const resendVerificationAction = action(resendVerification);
export const signInAction = action(signIn);
export const signOutAction = action(signOut);
export const requestPasswordResetAction = action(requestPasswordReset);
export const resetPasswordAction = action(resetPassword);
