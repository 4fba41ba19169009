import type { BetterAuthPlugin, GenericEndpointContext } from "better-auth";
import { APIError, createAuthEndpoint } from "better-auth/api";
import { setSessionCookie } from "better-auth/cookies";
import { z } from "zod";

const COOKIE = "sso_organization";
const SECONDS_TO_GIVE_A_CODE = 600;

/** Starts a session for someone whom their organization's provider has vouched for. Not open to HTTP. */
export const ssoSession = {
  id: "sso-session",
  endpoints: {
    startSsoSession: createAuthEndpoint(
      "/sso/session",
      {
        method: "POST",
        body: z.object({ userId: z.string(), organizationId: z.string(), next: z.string() }),
      },
      async (context) => {
        const { userId, organizationId, next } = context.body;
        const { internalAdapter, secret, createAuthCookie } = context.context;
        const user = await internalAdapter.findUserById(userId);
        if (!user) throw new APIError("UNAUTHORIZED");
        const session = await internalAdapter.createSession(userId, false, {
          ssoOrganizationId: organizationId,
        });
        await setSessionCookie(context, { session, user });
        // A two-factor challenge replaces this session. The cookie tells the next one how it began.
        const { name, attributes } = createAuthCookie(COOKIE, { maxAge: SECONDS_TO_GIVE_A_CODE });
        await context.setSignedCookie(
          name,
          `${userId} ${organizationId} ${Date.now()}`,
          secret,
          attributes,
        );
        throw context.redirect(next);
      },
    ),
  },
} satisfies BetterAuthPlugin;

/** The organization whose provider sent the user to the code that they have just given. */
export async function ssoBeforeChallenge(userId: string, context: GenericEndpointContext | null) {
  if (!context?.path?.startsWith("/two-factor/verify")) return undefined;
  const { secret, createAuthCookie } = context.context;
  const [forUser, organizationId, time] = (
    (await context.getSignedCookie(createAuthCookie(COOKIE).name, secret)) || ""
  ).split(" ");
  return forUser === userId && Date.now() - Number(time) < SECONDS_TO_GIVE_A_CODE * 1000
    ? organizationId
    : undefined;
}
