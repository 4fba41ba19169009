import { z } from "zod";
import { publicMutation } from "../gate/use-case";
import { emailSchema, lineSchema, newPasswordSchema } from "../input/fields";
import { safeNextPath } from "../input/next-path";
import { auth } from "./auth";
import { rethrowAsAppError } from "./identity-errors";

export const requestPasswordReset = publicMutation
  .input(z.object({ email: emailSchema, next: z.string().optional() }))
  .handler(async ({ input: { email, next }, context: { headers } }) => {
    const redirectTo = `/reset-password?${new URLSearchParams({ next: safeNextPath(next) })}`;
    await auth()
      .api.requestPasswordReset({ body: { email, redirectTo }, headers })
      .catch(rethrowAsAppError);
    return { email };
  });

export const resetPassword = publicMutation
  .input(z.object({ token: lineSchema(200), password: newPasswordSchema }))
  .handler(async ({ input: { token, password }, context: { headers } }) => {
    await auth()
      .api.resetPassword({ body: { token, newPassword: password }, headers })
      .catch(rethrowAsAppError);
  });
