import { passkey } from "@better-auth/passkey";
import { config } from "@roster/config";
import { env } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { queueMail } from "@roster/email/queue";
import { nextCookies } from "better-auth/next-js";
import { admin } from "better-auth/plugins/admin";
import { bearer } from "better-auth/plugins/bearer";
import { magicLink } from "better-auth/plugins/magic-link";
import { secondFactor } from "./second-factor";
import { ssoSession } from "./sso-session";

const MAGIC_LINK_SECONDS = 15 * 60;

export function plugins() {
  const { APP_URL } = env();
  return [
    magicLink({
      storeToken: "hashed",
      disableSignUp: true,
      expiresIn: MAGIC_LINK_SECONDS,
      async sendMagicLink({ email, token, metadata }) {
        if (!(await systemDb().user.findUnique({ where: { email } }))) return;
        // A page with a button, rather than the link that signs in: mail scanners open links.
        const url = `${APP_URL}/magic-link?${new URLSearchParams({ token, next: metadata?.next })}`;
        await queueMail(systemDb(), { template: "magicLink", to: email, url });
      },
    }),
    passkey({ rpID: new URL(APP_URL).hostname, rpName: config.name, origin: APP_URL }),
    admin({ impersonationSessionDuration: config.impersonationMinutes * 60 }),
    ssoSession,
    secondFactor(),
    // These two pass on the cookies that the others set, so they come last.
    bearer(),
    nextCookies(),
  ] as const;
}
