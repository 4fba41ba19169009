import { config } from "@roster/config";
import { env, requireEnv } from "@roster/config/env";
import { lazy } from "@roster/config/lazy";
import { log } from "@roster/config/log";
import { systemDb } from "@roster/db/system";
import { queueMail } from "@roster/email/queue";
import { betterAuth } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";

import { beforeIdentityRequest } from "./before-request";
import { ipAddressOptions } from "./client-address";
import { databaseHooks } from "./database-hooks";
import { plugins } from "./plugins";
import { socialProviders } from "./providers";

const DAY_SECONDS = 24 * 60 * 60;

/** Better Auth owns identity. Its organization plugin is not used: see docs/decisions.md. */
export const auth = lazy(() =>
  betterAuth({
    appName: config.name,
    baseURL: env().APP_URL,
    secret: requireEnv("AUTH_SECRET"),
    database: prismaAdapter(systemDb(), { provider: "postgresql" }),
    telemetry: { enabled: false },
    logger: {
      level: "error",
      log: (level, message, ...details) =>
        log()[level]({ err: details.find((detail) => detail instanceof Error) }, message),
    },
    // Lets a lost database surface as our 503 rather than as an empty 500.
    onAPIError: { throw: true, errorURL: "/sign-in" },

    emailAndPassword: {
      enabled: true,
      requireEmailVerification: true,
      minPasswordLength: config.limits.passwordLength.min,
      maxPasswordLength: config.limits.passwordLength.max,
      revokeSessionsOnPasswordReset: true,
      sendResetPassword: ({ user, url }) =>
        queueMail(systemDb(), { template: "resetPassword", to: user.email, url }),
      // The reset link came through the mailbox, which proves as much as a verification link.
      async onPasswordReset({ user }) {
        await systemDb().user.update({ where: { id: user.id }, data: { emailVerified: true } });
      },
      onExistingUserSignUp: ({ user }) =>
        queueMail(systemDb(), {
          template: "alreadyRegistered",
          to: user.email,
          url: `${env().APP_URL}/sign-in`,
        }),
    },
    emailVerification: {
      expiresIn: DAY_SECONDS,
      autoSignInAfterVerification: true,
      sendVerificationEmail: ({ user, url }) =>
        queueMail(systemDb(), { template: "verifyEmail", to: user.email, url }),
    },
    verification: { storeIdentifier: "hashed" },
    socialProviders: socialProviders(),
    account: { encryptOAuthTokens: true, accountLinking: { allowDifferentEmails: true } },

    user: {
      additionalFields: {
        lastActiveOrganizationId: { type: "string", required: false, input: false },
      },
    },
    // No cookie cache: it would keep a revoked session alive.
    session: {
      additionalFields: {
        activeOrganizationId: { type: "string", required: false, input: false },
        ssoOrganizationId: { type: "string", required: false, input: false },
      },
    },
    databaseHooks,

    // Its own limiter skips calls made on the server, so the hook below does the limiting.
    rateLimit: { enabled: false },
    hooks: { before: beforeIdentityRequest },
    advanced: {
      database: { generateId: false },
      ipAddress: ipAddressOptions(),
      useSecureCookies: env().APP_URL.startsWith("https:"),
      // Said outright, since the default turns the check off under test.
      disableOriginCheck: false,
    },
    plugins: [...plugins()],
  }),
);
