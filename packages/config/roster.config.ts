/**
 * Everything that makes this product yours. The browser loads this file too, so keep secrets in
 * the environment. The gate and the database both read the roles from here: a change to them
 * needs no migration.
 */

const KB = 1024;
const MB = 1024 * KB;
const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** A permission is `resource:action`. Each feature declares its own, in its `feature.ts`. */
const permissions = {
  organization: ["read", "update", "rename", "delete", "transfer"],
  member: ["read", "update", "remove"],
  invitation: ["read", "create", "revoke"],
  role: ["define"],
  audit: ["read"],
  apiKey: ["manage"],
} as const;

const memberPermissions = {
  organization: ["read"],
  member: ["read"],
  invitation: ["read"],
} as const;

/**
 * What a delegate may use, if its maker or the person it acts for may. A resource that is listed
 * here is closed to them but for the actions named, so a new action starts closed. One that is not
 * listed is a feature's own data, and open.
 */
const delegates = {
  organization: { impersonator: ["read", "update", "rename"], assistant: ["read"] },
  member: { impersonator: ["read"], assistant: ["read", "update", "remove"] },
  invitation: { impersonator: ["read", "revoke"], assistant: ["read", "create", "revoke"] },
  role: {},
  audit: { apiKey: ["read"], impersonator: ["read"], assistant: ["read"] },
  apiKey: {},
} as const;

export const config = {
  name: "Roster",
  /** The accent of pages and mail. White text must be readable on `light`, black on `dark`. */
  accent: { light: "#4f46e5", dark: "#a5a1ff" },

  permissions,
  delegates,
  /**
   * Ranks are whole numbers, and a role holds all that lower ones do. `owner` must stay. A role also
   * has what features give to its rank, and may list more of their permissions here.
   */
  roles: {
    owner: { rank: 3, permissions },
    admin: {
      rank: 2,
      permissions: { ...permissions, organization: ["read", "update"], role: [] },
    },
    member: { rank: 1, permissions: memberPermissions },
  },
  defaultRole: "member",
  /** Of whoever creates a team. With another role than owner, see docs/reference/roles.md. */
  creatorRole: "owner",
  /** What an owner becomes by transferring the organization. */
  formerOwnerRole: "admin",

  /** With BILLING_ENABLED. `free` must stay. Prices are made at Stripe from these amounts. */
  currency: "usd",
  /** A paid plan has `centsPerSeat`, or `cents` for the whole organization: by `month`, `year` or both. */
  plans: {
    free: { name: "Free", seats: 3, monthlyCredits: 100 },
    pro: {
      name: "Pro",
      seats: null,
      monthlyCredits: 5000,
      centsPerSeat: { month: 1200, year: 12_000 },
      trialDays: 14,
    },
  },
  checkout: {
    /** Adds a field for the promotion codes that you make in Stripe's dashboard. */
    promotionCodes: false as boolean,
    /** Stripe Tax: added to the amounts above (`exclusive`), or part of them (`inclusive`). */
    tax: "off" as "off" | "exclusive" | "inclusive",
  },
  credits: {
    pack: { credits: 5000, cents: 1000 },
    alertThresholds: [20, 0],
    /** Of the organizations that one person has made, this many get unpaid credits each month. */
    freeGrantsPerPerson: 3,
  },

  personalOrganization: {
    enabled: true as boolean,
    /** `usual` is "Ana's Organization", in the user's language. */
    name: (_user: { name: string; email: string }, usual: string) => usual,
    /** Made URL-safe and unique afterwards. */
    slug: (user: { name: string; email: string }) => user.name,
  },

  /** Tells a key from a session token, so it must not change once keys are in use. */
  apiKeyPrefix: "key_",
  defaultKeyPermissions: ["project:read", "project:write"],

  invitationLifetimeDays: 7,
  restoreWindowDays: 30,
  /** How long after signing in a sensitive account change needs no new sign-in. */
  recentSignInMinutes: 15,
  impersonationMinutes: 30,
  /** With BOT_CHECK: the most hashes that a browser must try. It tries half of them on average. */
  botCheckTries: 1000,
  /** An account that has never had a session is then erased. */
  unfinishedSignUpDays: 30,
  securityHistoryDays: 365,
  notificationDays: 90,

  limits: {
    nameLength: 100,
    slugLength: 48,
    descriptionLength: 2000,
    passwordLength: { min: 8, max: 128 },
    metadataBytes: 16 * KB,
    metadataDepth: 10,
    jsonBodyBytes: MB,
    imageBytes: 15 * MB,
    /** All of an organization's attachments. Without billing, each organization has the second. */
    storedBytes: { free: 1024 * MB, otherwise: 20 * 1024 * MB },
    importBytes: MB,
    importAddresses: 5000,
    customRoles: 50,
    groups: 5000,
    joinLinks: 50,
    webhookEndpoints: 10,
    ssoDomains: 20,
    defaultPageRows: 50,
    pageRows: 200,
  },

  /** `points` per `seconds`. RATE_LIMIT_MULTIPLIER scales the points. */
  rateLimits: {
    signInPerClient: { points: 10, seconds: MINUTE },
    signUpPerClient: { points: 20, seconds: 10 * MINUTE },
    accountMailPerClient: { points: 20, seconds: 10 * MINUTE },
    accountMailPerAddress: { points: 10, seconds: HOUR },
    identityPerClient: { points: 120, seconds: MINUTE },
    writesPerUser: { points: 600, seconds: MINUTE },
    requestsPerKey: { points: 600, seconds: MINUTE },
    invitationsPerInviter: { points: 20_000, seconds: DAY },
    invitationsPerInvitee: { points: 10, seconds: HOUR },
    organizationsPerPerson: { points: 20, seconds: HOUR },
    noticesPerAddress: { points: 5, seconds: DAY },
    noticesPerPerson: { points: 10, seconds: DAY },
    joinRequestsPerPerson: { points: 3, seconds: 7 * DAY },
    requestsPerDirectory: { points: 6000, seconds: MINUTE },
    errorReportsPerClient: { points: 20, seconds: 10 * MINUTE },
    requestsPerAssistant: { points: 300, seconds: MINUTE },
    oauthPerClient: { points: 600, seconds: MINUTE },
    mailPerMember: { points: 100, seconds: HOUR },
  },
} as const;
