import { z } from "zod";

const wholeNumber = (min: number, max: number) => {
  const message = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number(message).int(message).min(min, message).max(max, message);
};

const url = (...protocols: string[]) =>
  z
    .string()
    .refine(
      (value) => URL.canParse(value) && protocols.includes(new URL(value).protocol.slice(0, -1)),
      { error: `must be a URL that starts with ${protocols.join(":// or ")}://`, abort: true },
    );

const origin = url("http", "https")
  .refine((value) => new URL(value).pathname === "/", "must have no path")
  .transform((value) => new URL(value).origin);

const secret = z.string().min(32, "must be at least 32 characters").optional();

const addressRange = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]);
const addressRanges = z
  .string()
  .transform((list) => list.split(",").map((entry) => entry.trim()))
  .refine(
    (entries) => entries.every((entry) => addressRange.safeParse(entry).success),
    "must be IP addresses or CIDR ranges, separated by commas",
  );

/** `.env.example` describes each of these. */
export const envSchema = {
  NODE_ENV: z.enum(["development", "test", "production"]).default("development"),
  PORT: wholeNumber(1, 65_535).default(3000),
  LISTEN_ADDRESS: z.union([z.ipv4(), z.ipv6()], "must be an IP address").optional(),
  APP_URL: origin.optional(),
  DATA_DIR: z.string().default(".data"),
  LOG_LEVEL: z.enum(["debug", "info", "warn", "error", "silent"]).default("info"),

  DATABASE_URL: url("postgres", "postgresql").optional(),
  DATABASE_DIRECT_URL: url("postgres", "postgresql").optional(),
  MOVE_TO_URL: url("postgres", "postgresql").optional(),
  DATABASE_PIPELINING: z.stringbool("must be true or false").optional(),
  DATABASE_POOL_SIZE: wholeNumber(1, 1000).default(10),
  AUTH_SECRET: secret,
  AUTH_SECRET_PREVIOUS: secret,

  RESEND_API_KEY: z.string().optional(),
  RESEND_BASE_URL: url("http", "https").optional(),
  RESEND_WEBHOOK_SECRET: z
    .string()
    .regex(/^whsec_[A-Za-z0-9+/]+=*$/, "must be the signing secret, which starts with whsec_")
    .optional(),
  BULK_MAIL_PER_DAY: wholeNumber(1, 100_000_000).optional(),
  SMTP_URL: url("smtp", "smtps").optional(),
  EMAIL_FROM: z
    .string()
    .regex(/^(?:[^<>\r\n]*<[^\s@<>]+@[^\s@<>]+>|[^\s@<>]+@[^\s@<>]+)$/, {
      error: "must be an address, or `Name <address>`",
    })
    .optional(),

  S3_BUCKET_URL: url("http", "https").optional(),
  S3_REGION: z.string().default("us-east-1"),
  S3_ACCESS_KEY_ID: z.string().optional(),
  S3_SECRET_ACCESS_KEY: z.string().optional(),

  GOOGLE_CLIENT_ID: z.string().optional(),
  GOOGLE_CLIENT_SECRET: z.string().optional(),
  GITHUB_CLIENT_ID: z.string().optional(),
  GITHUB_CLIENT_SECRET: z.string().optional(),
  MICROSOFT_CLIENT_ID: z.string().optional(),
  MICROSOFT_CLIENT_SECRET: z.string().optional(),
  MICROSOFT_TENANT_ID: z
    .string()
    .regex(
      /^(common|organizations|consumers|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})$/i,
      "must be a tenant's ID, or common, organizations or consumers",
    )
    .toLowerCase()
    .default("common"),
  SIGN_UP: z
    .enum(["open", "invited", "waitlist"], "must be open, invited or waitlist")
    .default("open"),
  BOT_CHECK: z.stringbool("must be true or false").default(false),
  DNS_SERVERS: z
    .string()
    .regex(/^[\da-f.:[\], ]+$/i, "must be IP addresses, separated by commas")
    .transform((list) => list.split(/\s*,\s*/))
    .default([]),

  BILLING_ENABLED: z.stringbool("must be true or false").default(false),
  STRIPE_SECRET_KEY: z.string().optional(),
  STRIPE_WEBHOOK_SECRET: z.string().optional(),
  STRIPE_API_URL: url("http", "https").optional(),
  CREDIT_ENFORCEMENT: z
    .enum(["off", "warn", "block"], "must be off, warn or block")
    .default("block"),
  AI_BASE_URL: url("http", "https").optional(),
  AI_MODEL: z.string().optional(),
  AI_API_KEY: z.string().optional(),
  AI_MAX_OUTPUT_TOKENS: wholeNumber(1, 1_000_000).default(1000),
  AI_REASONING_EFFORT: z.string().optional(),

  OTEL_EXPORTER_OTLP_ENDPOINT: url("http", "https")
    .transform((value) => value.replace(/\/+$/, ""))
    .optional(),
  OTEL_EXPORTER_OTLP_HEADERS: z.string().optional(),
  OTEL_TRACES_SAMPLER_ARG: z.coerce
    .number("must be a number from 0 to 1")
    .min(0, "must be a number from 0 to 1")
    .max(1, "must be a number from 0 to 1")
    .default(1),
  OTEL_METRIC_EXPORT_INTERVAL: wholeNumber(100, 3_600_000).default(60_000),

  TENANCY_MODE: z
    .enum(["teams", "single", "personal"], "must be teams, single or personal")
    .default("teams"),
  MCP_ENABLED: z.stringbool("must be true or false").default(false),
  API_REFERENCE: z.enum(["public", "developers"], "must be public or developers").default("public"),
  DEFAULT_SEAT_LIMIT: wholeNumber(1, 100_000_000).optional(),
  RATE_LIMIT_MULTIPLIER: z.coerce.number("must be a number").positive("must be above 0").default(1),
  TRUSTED_PROXIES: addressRanges.default([]),
  OUTBOUND_ALLOWED_RANGES: addressRanges.default([]),
};
