import { config } from "@roster/config";
import { DAY_MS } from "@roster/config/time";
import { systemDb } from "@roster/db/system";
import type { BetterAuthOptions, GenericEndpointContext } from "better-auth";
import { APIError, getOAuthState } from "better-auth/api";
import { nameOrFallback } from "../input/fields";
import { acceptedTerms } from "./accepted-terms";
import { addressBehind } from "./address-alias";
import { ownClientAddress } from "./client-address";
import { startingOrganizationId } from "./onboarding";
import { originOf } from "./session-origin";
import { type Applicant, joinLinkIn, maySignUp } from "./sign-up-rule";

/** With a code of Better Auth's kind, which it sends the browser back to the sign-in page with. */
async function assertProviderMayCreate(applicant: Applicant, isVerified: boolean) {
  const refusal = (code: string) =>
    new APIError("FORBIDDEN", { code, message: code.toLowerCase() });
  if (!isVerified) throw refusal("EMAIL_NOT_VERIFIED");
  if (!(await maySignUp(systemDb(), applicant))) throw refusal("SIGN_UP_CLOSED");
}

const joinLinkOf = async (request?: GenericEndpointContext | null) =>
  joinLinkIn(request?.body?.callbackURL ?? (request && (await getOAuthState()))?.callbackURL);

export const databaseHooks: BetterAuthOptions["databaseHooks"] = {
  user: {
    create: {
      async before(user, context) {
        const email = addressBehind(user.email);
        const hasPassword = context?.path === "/sign-up/email";
        const signUpLink = await joinLinkOf(context);
        if (!hasPassword) await assertProviderMayCreate({ email, signUpLink }, user.emailVerified);
        const data = {
          ...user,
          ...(await acceptedTerms()),
          email,
          name: nameOrFallback(user.name, email),
          // A provider's picture is a URL elsewhere, and pages load nothing from elsewhere.
          image: null,
          signUpLink,
          discardAt: new Date(Date.now() + config.unfinishedSignUpDays * DAY_MS),
          signUpClient: context?.headers && ownClientAddress(context.headers),
          signUpTeam: (hasPassword && context.body.organizationName) || null,
        };
        return { data };
      },
    },
  },
  session: {
    create: {
      async before(session, context) {
        const origin = await originOf(session, context);
        const starting = await startingOrganizationId(session.userId, await joinLinkOf(context));
        const cameBySso = origin.signInMethod === "sso";
        return {
          data: {
            ...session,
            ...origin,
            createdAt: new Date(origin.createdAt),
            activeOrganizationId: cameBySso ? origin.ssoOrganizationId : starting,
          },
        };
      },
    },
  },
};
