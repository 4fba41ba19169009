import { config } from "../roster.config";

export type Plan = keyof typeof config.plans;
export type PaidPlan = Exclude<Plan, "free">;

export const PLANS = Object.keys(config.plans) as Plan[];
export const PAID_PLANS = PLANS.filter((plan) => plan !== "free");
export const INTERVALS = ["month", "year"] as const;
export type Interval = (typeof INTERVALS)[number];

/** A plan that was taken out of the configuration counts as free. */
export const knownPlan = (name: string | undefined): Plan =>
  PLANS.find((plan) => plan === name) ?? "free";
