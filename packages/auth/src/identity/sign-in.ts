import { config } from "@roster/config";
import { z } from "zod";
import { publicMutation } from "../gate/use-case";
import { emailSchema } from "../input/fields";
import { safeNextPath } from "../input/next-path";
import { auth } from "./auth";
import { rethrowAsAppError } from "./identity-errors";
import { isChallenge } from "./plugins/second-factor";
import { joinLinkIn } from "./sign-up-rule";

/** How a sign-in ended. The session itself travels in the cookie only. */
export async function outcomeOf(signIn: Promise<unknown>) {
  return { needsCode: isChallenge(await signIn.catch(rethrowAsAppError)) };
}

/** For calls that Better Auth would treat differently if someone were signed in. */
export function withoutSession(headers: Headers) {
  const anonymous = new Headers(headers);
  anonymous.set("cookie", (headers.get("cookie") ?? "").replace(/[^;]*session_token=[^;]*;?/g, ""));
  return anonymous;
}

export function startSession(
  body: { email: string; password: string; callbackURL?: string },
  headers: Headers,
) {
  return outcomeOf(auth().api.signInEmail({ body, headers }));
}

export const signIn = publicMutation
  .input(
    z.object({
      email: emailSchema,
      password: z.string().min(1).max(config.limits.passwordLength.max),
      next: z.string().optional(),
    }),
  )
  .handler(({ input: { next, ...body }, context }) =>
    startSession({ ...body, callbackURL: joinLinkIn(next) && safeNextPath(next) }, context.headers),
  );

export const signOut = publicMutation.handler(async ({ context: { headers } }) => {
  await auth().api.signOut({ headers }).catch(rethrowAsAppError);
});
