import type { config } from "../roster.config";
import type { Env } from "./env";

type Role = keyof typeof config.roles;
type Plan = keyof typeof config.plans;
type Actions = readonly string[];

/** What a feature says about itself in its `src/feature.ts`. The browser loads that file too. */
export interface Feature {
  /** For each resource and action, the lowest role that has it. Higher ranks have it too. */
  permissions?: Record<string, Record<string, Role>>;
  /** As `delegates` in roster.config.ts: a resource named here is closed but for these actions. */
  delegates?: Record<string, { apiKey?: Actions; impersonator?: Actions; assistant?: Actions }>;
  /** For a resource with no `read` or `manage` permission of its own: who hears of its changes. */
  topics?: Record<string, `${string}:${string}`>;
  /** Kinds for `notify`: who may be told, and whether by mail too until they choose. */
  notifications?: Record<string, { permission: `${string}:${string}`; byMail?: boolean }>;
  /** Error codes and their HTTP status. */
  errors?: Record<string, 400 | 402 | 403 | 404 | 405 | 409 | 410 | 413 | 422 | 429 | 503>;
  /** The most that each plan allows. A plan that is not named has no limit. */
  limits?: Record<string, Partial<Record<Plan, number>>>;
  /** What only some plans include, and those plans. */
  planFeatures?: Record<string, readonly Plan[]>;
  /** While this is false, nobody has the feature's permissions, and its routes answer 501. */
  isOffered?(settings: Env): boolean;
  /** False keeps its audit actions out of webhooks, as befits the organization's own set-up. */
  sendsWebhooks?: boolean;
}

/** Keeps the literal names, which become part of types such as `Permission`. */
export function defineFeature<const Declared extends Feature>(
  feature: Declared & Record<Exclude<keyof Declared, keyof Feature>, never>,
): Declared {
  return feature;
}
