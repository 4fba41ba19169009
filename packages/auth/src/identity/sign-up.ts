import { z } from "zod";
import { publicMutation } from "../gate/use-case";
import { nameSchema, newPasswordSchema, teamNameSchema } from "../input/fields";
import { safeNextPath } from "../input/next-path";
import { auth } from "./auth";
import { mailFormInput } from "./bot-check";
import { rethrowAsAppError } from "./identity-errors";
import { withoutSession } from "./sign-in";

const addressAndNext = mailFormInput.extend({ next: z.string().optional() });

const afterVerification = (next?: string) =>
  `/verified?${new URLSearchParams({ next: safeNextPath(next) })}`;

/** Answers alike whether or not the address has an account. Only the mail differs. */
export const signUp = publicMutation
  .input(
    addressAndNext.extend({
      name: nameSchema,
      password: newPasswordSchema,
      organizationName: teamNameSchema,
    }),
  )
  .handler(async ({ input: { next, ...account }, context: { headers } }) => {
    const body = { ...account, callbackURL: afterVerification(next) };
    await auth().api.signUpEmail({ body, headers }).catch(rethrowAsAppError);
    return { email: account.email };
  });

export const resendVerification = publicMutation
  .input(addressAndNext)
  .handler(async ({ input: { email, next, botCheck }, context }) => {
    const headers = withoutSession(context.headers);
    const body = { email, botCheck, callbackURL: afterVerification(next) };
    await auth().api.sendVerificationEmail({ body, headers }).catch(rethrowAsAppError);
    return { email };
  });
