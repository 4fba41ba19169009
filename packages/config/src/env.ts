import { createEnv } from "@t3-oss/env-core";
import { envSchema } from "./env-schema";
import { SetupError } from "./setup-error";
import { runsOnVercel, withVercelSettings } from "./vercel";

const NEEDS = [
  ["S3_BUCKET_URL", "S3_ACCESS_KEY_ID"],
  ["S3_BUCKET_URL", "S3_SECRET_ACCESS_KEY"],
  ["GOOGLE_CLIENT_ID", "GOOGLE_CLIENT_SECRET"],
  ["GITHUB_CLIENT_ID", "GITHUB_CLIENT_SECRET"],
  ["MICROSOFT_CLIENT_ID", "MICROSOFT_CLIENT_SECRET"],
  ["STRIPE_SECRET_KEY", "STRIPE_WEBHOOK_SECRET"],
  ["AI_BASE_URL", "AI_MODEL"],
] as const;

/** Elsewhere browsers offer no cryptography, and OAuth clients send no token. */
const SECURE_CONTEXT = /^https:|^http:\/\/(([\w.-]+\.)?localhost|127\.[\d.]+|\[::1\])(:\d+)?$/;

export function parseEnv(source: Record<string, string | undefined>) {
  const parsed = createEnv({
    server: envSchema,
    runtimeEnv: withVercelSettings({ ...source }),
    emptyStringAsUndefined: true,
    onValidationError(issues) {
      const faults = issues.map(({ path, message }) => `${String(path?.[0])} ${message}`);
      throw new SetupError(`Bad environment: ${faults.join("; ")}.`);
    },
  });
  for (const [name, companion] of NEEDS) {
    if (parsed[name] && !parsed[companion])
      throw new SetupError(`Bad environment: ${name} needs ${companion}.`);
  }
  const APP_URL = parsed.APP_URL ?? `http://localhost:${parsed.PORT}`;
  for (const name of ["BOT_CHECK", "MCP_ENABLED"] as const) {
    if (parsed[name] && !SECURE_CONTEXT.test(APP_URL))
      throw new SetupError(`Bad environment: ${name} needs an APP_URL with https, or localhost.`);
  }
  return { ...parsed, APP_URL, isOnVercel: runsOnVercel(source) };
}

export type Env = ReturnType<typeof parseEnv>;

let current: Env | undefined;

/** A function rather than a constant, so that the build reads no variable. */
export function env(): Env {
  current ??= parseEnv(process.env);
  return current;
}

/** For the variables that `npm run dev` and `npm start` fill in when they are not set. */
export function requireEnv(name: "DATABASE_URL" | "AUTH_SECRET") {
  const value = env()[name];
  if (!value) throw new SetupError(`${name} is not set. Set it, or start with \`npm run dev\`.`);
  return value;
}

/** Migrations and LISTEN need a connection of their own, which a transaction pooler cannot give. */
export function directDatabaseUrl() {
  return env().DATABASE_DIRECT_URL ?? requireEnv("DATABASE_URL");
}

export function usesDevInbox() {
  const { NODE_ENV, RESEND_API_KEY, SMTP_URL } = env();
  return NODE_ENV !== "production" && !RESEND_API_KEY && !SMTP_URL;
}

export function assertReadyForProduction(settings: Env) {
  if (!settings.RESEND_API_KEY && !settings.SMTP_URL) {
    throw new SetupError("Production needs a mail provider: set RESEND_API_KEY or SMTP_URL.");
  }
  if (settings.BILLING_ENABLED && !settings.STRIPE_SECRET_KEY) {
    throw new SetupError("Production with BILLING_ENABLED needs STRIPE_SECRET_KEY.");
  }
  if (settings.DATABASE_URL && !settings.AUTH_SECRET) {
    throw new SetupError("Production with DATABASE_URL needs AUTH_SECRET: openssl rand -hex 32");
  }
}

/** Called by web and worker as they start, so that a bad value stops them before any request. */
export function checkEnv() {
  requireEnv("DATABASE_URL");
  requireEnv("AUTH_SECRET");
  if (env().NODE_ENV === "production") assertReadyForProduction(env());
}
