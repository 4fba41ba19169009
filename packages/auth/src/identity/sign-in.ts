import { config } from "@roster/config";
import { z } from "zod";
import { publicMutation } from "../gate/use-case";
import { emailSchema } from "../input/fields";
import { auth } from "./auth";
import { rethrowAsAppError } from "./identity-errors";

export async function startSession(body: { email: string; password: string }, headers: Headers) {
  await auth().api.signInEmail({ body, headers }).catch(rethrowAsAppError);
}

export const signIn = publicMutation
  .input(
    z.object({
      email: emailSchema,
      password: z.string().min(1).max(config.limits.passwordLength.max),
    }),
  )
  .handler(({ input, context }) => startSession(input, context.headers));

export const signOut = publicMutation.handler(async ({ context: { headers } }) => {
  await auth().api.signOut({ headers }).catch(rethrowAsAppError);
});
