import type { BetterAuthOptions } from "better-auth";
import { APIError } from "better-auth/api";
import { nameOrFallback } from "../input/fields";
import { startingOrganizationId } from "./onboarding";
import { ssoBeforeChallenge } from "./plugins/sso-session";

export const databaseHooks: BetterAuthOptions["databaseHooks"] = {
  user: {
    create: {
      async before(user, context) {
        if (context?.path !== "/sign-up/email" && !user.emailVerified) {
          throw new APIError("FORBIDDEN", {
            code: "EMAIL_NOT_VERIFIED",
            message: "email_not_verified",
          });
        }
        // A provider's picture is a URL elsewhere, and pages load nothing from elsewhere.
        return { data: { ...user, name: nameOrFallback(user.name, user.email), image: null } };
      },
    },
  },
  session: {
    create: {
      async before(session, context) {
        const ssoOrganizationId =
          session.ssoOrganizationId ?? (await ssoBeforeChallenge(session.userId, context));
        return {
          data: {
            ...session,
            ssoOrganizationId,
            activeOrganizationId: await startingOrganizationId(session.userId),
          },
        };
      },
    },
  },
};
