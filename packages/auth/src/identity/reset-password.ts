import { z } from "zod";
import { publicMutation } from "../gate/use-case";
import { lineSchema, newPasswordSchema } from "../input/fields";
import { safeNextPath } from "../input/next-path";
import { auth } from "./auth";
import { mailFormInput } from "./bot-check";
import { rethrowAsAppError } from "./identity-errors";

export const requestPasswordReset = publicMutation
  .input(mailFormInput.extend({ next: z.string().optional() }))
  .handler(async ({ input: { next, ...form }, context: { headers } }) => {
    const redirectTo = `/reset-password?${new URLSearchParams({ next: safeNextPath(next) })}`;
    const body = { ...form, redirectTo };
    await auth().api.requestPasswordReset({ body, headers }).catch(rethrowAsAppError);
    return { email: form.email };
  });

export const resetPassword = publicMutation
  .input(z.object({ token: lineSchema(200), password: newPasswordSchema }))
  .handler(async ({ input: { token, password }, context: { headers } }) => {
    await auth()
      .api.resetPassword({ body: { token, newPassword: password }, headers })
      .catch(rethrowAsAppError);
  });
