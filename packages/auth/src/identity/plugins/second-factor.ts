import { config } from "@roster/config";
import { createAuthMiddleware } from "better-auth/api";
import { twoFactor } from "better-auth/plugins/two-factor";

/** These hand out a session cookie to someone who is signed in, or has just given their code. */
const NEEDS_NO_CODE = /^\/(get-session|two-factor\/|change-password|update-user|admin\/)/;

/**
 * Better Auth asks for the code after a password only. This asks after every endpoint that starts
 * a session, so that a sign-in method added later is no way around it either.
 */
export function secondFactor() {
  const plugin = twoFactor({ issuer: config.name, allowPasswordless: true });
  const challenge = plugin.hooks.after[0] as (typeof plugin.hooks.after)[number];
  const matcher = ({ path = "" }: { path?: string }) => !NEEDS_NO_CODE.test(path);

  // The challenge answers in JSON. A browser that was being redirected needs a page.
  const sendToCodePage = createAuthMiddleware(async (context) => {
    const { returned, responseHeaders, baseURL } = context.context;
    const destination = responseHeaders?.get("location");
    if (!destination || context.path === "/sign-in/email" || !isChallenge(returned)) return;
    const { pathname, search } = new URL(destination, baseURL);
    throw context.redirect(`/two-factor?${new URLSearchParams({ next: pathname + search })}`);
  });

  return {
    ...plugin,
    hooks: {
      after: [
        { matcher, handler: challenge.handler },
        { matcher, handler: sendToCodePage },
      ],
    },
  };
}

export function isChallenge(answer: unknown) {
  return typeof answer === "object" && answer !== null && "twoFactorRedirect" in answer;
}
