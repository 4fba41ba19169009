import type { BetterAuthOptions } from "better-auth";
import { APIError } from "better-auth/api";
import { nameOrFallback } from "../input/fields";
import { addressBehind } from "./address-alias";
import { ownClientAddress } from "./client-address";
import { startingOrganizationId } from "./onboarding";
import { originOf } from "./session-origin";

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
        const email = addressBehind(user.email);
        const signUpClient = context?.headers && ownClientAddress(context.headers);
        // A provider's picture is a URL elsewhere, and pages load nothing from elsewhere.
        const name = nameOrFallback(user.name, email);
        const signUpTeam =
          (context?.path === "/sign-up/email" && context.body.organizationName) || null;
        return { data: { ...user, email, name, signUpClient, signUpTeam, image: null } };
      },
    },
  },
  session: {
    create: {
      async before(session, context) {
        const origin = await originOf(session, context);
        const starting = await startingOrganizationId(session.userId);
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
