/** The ways in besides a password. Each may end in a request for the second factor. */

import { z } from "zod";
import { AppError } from "../errors/app-error";
import { publicMutation } from "../gate/use-case";
import { lineSchema } from "../input/fields";
import { safeNextPath } from "../input/next-path";
import { auth } from "./auth";
import { mailFormInput } from "./bot-check";
import { rethrowAsAppError } from "./identity-errors";
import { configuredProviders, PROVIDERS, type Provider } from "./providers";
import { outcomeOf, withoutSession } from "./sign-in";

const nextSchema = z.string().optional().transform(safeNextPath);

export const sendMagicLink = publicMutation
  .input(mailFormInput.extend({ next: nextSchema }))
  .handler(async ({ input: { next, ...form }, context: { headers } }) => {
    const body = { ...form, metadata: { next } };
    await auth().api.signInMagicLink({ body, headers }).catch(rethrowAsAppError);
    return { email: form.email };
  });

export const signInWithMagicLink = publicMutation
  .input(z.object({ token: lineSchema(200) }))
  .handler(({ input: query, context: { headers } }) =>
    outcomeOf(auth().api.magicLinkVerify({ query, headers })),
  );

export function assertConfigured(provider: Provider) {
  if (!configuredProviders().includes(provider)) throw new AppError("NOT_FOUND");
}

export const signInWithProvider = publicMutation
  .input(z.object({ provider: z.enum(PROVIDERS), next: nextSchema }))
  .handler(async ({ input: { provider, next }, context: { headers } }) => {
    assertConfigured(provider);
    const errorCallbackURL = `/sign-in?${new URLSearchParams({ next })}`;
    const { url } = await auth()
      .api.signInSocial({ body: { provider, callbackURL: next, errorCallbackURL }, headers })
      .catch(rethrowAsAppError);
    return { url: url as string };
  });

export const beginPasskeySignIn = publicMutation.handler(({ context: { headers } }) =>
  auth().api.generatePasskeyAuthenticationOptions({ headers }).catch(rethrowAsAppError),
);

/** The browser's answer to a WebAuthn challenge. The passkey plugin checks it. */
export const webAuthnAnswer = z.custom<never>(
  (answer) => typeof answer === "object" && answer !== null,
);

export const signInWithPasskey = publicMutation
  .input(z.object({ response: webAuthnAnswer }))
  .handler(({ input: body, context: { headers } }) =>
    outcomeOf(auth().api.verifyPasskeyAuthentication({ body, headers })),
  );

/** Takes the six digits of an authenticator app, or a backup code. */
export const giveSecondFactor = publicMutation
  .input(z.object({ code: lineSchema(50).min(1) }))
  .handler(async ({ input, context }) => {
    const code = input.code.replaceAll(" ", "");
    const request = { body: { code }, headers: withoutSession(context.headers) };
    await (/^\d{6}$/.test(code)
      ? auth().api.verifyTOTP(request)
      : auth().api.verifyBackupCode(request)
    ).catch(rethrowAsAppError);
  });
