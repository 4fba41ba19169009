import { systemDb } from "@roster/db/system";
import { createAuthMiddleware } from "better-auth/api";
import { z } from "zod";
import { type RateLimitName, spendRateLimit } from "../gate/rate-limit";
import { emailSchema, nameSchema, teamNameSchema } from "../input/fields";
import { aliasOf, understandingAliases } from "./address-alias";
import { assertPassesBotCheck } from "./bot-check";
import { clientAddress } from "./client-address";
import { assertMaySignUp, joinLinkIn } from "./sign-up-rule";
import { discardUnverifiedUser } from "./unverified-user";

interface RouteRule {
  perClient: RateLimitName;
  /** Checks and cleans the fields that Better Auth would take as they come. */
  body: z.ZodType<{ email: string }>;
  sendsMail?: boolean;
}

const withEmail = z.looseObject({ email: emailSchema });
const withVerificationLink = withEmail.extend({ callbackURL: z.string().default("/verified") });

const RULES: Record<string, RouteRule> = {
  "/sign-in/email": { perClient: "signInPerClient", body: withEmail },
  "/sign-in/magic-link": { perClient: "accountMailPerClient", body: withEmail, sendsMail: true },
  "/sign-up/email": {
    perClient: "signUpPerClient",
    body: withVerificationLink.extend({
      name: nameSchema,
      image: z.never().optional(),
      organizationName: teamNameSchema,
    }),
    sendsMail: true,
  },
  "/send-verification-email": {
    perClient: "accountMailPerClient",
    body: withVerificationLink,
    sendsMail: true,
  },
  "/request-password-reset": {
    perClient: "accountMailPerClient",
    body: withEmail.extend({ redirectTo: z.string().default("/reset-password") }),
    sendsMail: true,
  },
};

/** Runs before each of Better Auth's endpoints, whether called over HTTP or from a use case. */
export const beforeIdentityRequest = createAuthMiddleware(async (request) => {
  const { path, headers, body, context } = request;
  if (path === "/get-session") return;
  context.internalAdapter = understandingAliases(context.internalAdapter);
  const rule = RULES[path];
  if (rule?.sendsMail) await assertPassesBotCheck(body?.botCheck);
  if (headers) await spendRateLimit(rule?.perClient ?? "identityPerClient", clientAddress(headers));
  if (!rule) return;

  const cleaned = rule.body.parse(body);
  const { email } = cleaned;
  const isSignUp = path === "/sign-up/email";
  const signUpLink = joinLinkIn(body.callbackURL);
  if (isSignUp) await assertMaySignUp(systemDb(), { email, signUpLink });
  if (rule.sendsMail) await spendRateLimit("accountMailPerAddress", email);
  if (isSignUp) await discardUnverifiedUser(systemDb(), email);
  // Someone who was refused their first session is told to sign in, which the new link then allows.
  if (isSignUp && signUpLink)
    await systemDb().user.updateMany({ where: { email, onboardedAt: null }, data: { signUpLink } });
  return { context: { body: { ...cleaned, email: aliasOf(email) } } };
});
