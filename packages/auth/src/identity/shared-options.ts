import { config } from "@roster/config";
import { env } from "@roster/config/env";
import { log } from "@roster/config/log";
import { systemDb } from "@roster/db/system";
import type { BetterAuthOptions } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { ipAddressOptions } from "./client-address";
import { identitySecrets } from "./secrets";

/** What any instance of Better Auth needs in order to read the app's sessions. */
export const sharedOptions = () =>
  ({
    appName: config.name,
    baseURL: env().APP_URL,
    ...identitySecrets(),
    database: prismaAdapter(systemDb(), { provider: "postgresql" }),
    telemetry: { enabled: false },
    logger: {
      level: "error",
      log: (level, message, ...details) =>
        log()[level]({ err: details.find((detail) => detail instanceof Error) }, message),
    },
    // Its own limiter skips calls made on the server, so we do the limiting.
    rateLimit: { enabled: false },
    advanced: {
      database: { generateId: false },
      ipAddress: ipAddressOptions(),
      useSecureCookies: env().APP_URL.startsWith("https:"),
      // Said outright, since the default turns the check off under test.
      disableOriginCheck: false,
    },
  }) satisfies BetterAuthOptions;
