/** Who may have an account. Asked when one is made, and again at its first session. */
import { env } from "@roster/config/env";
import type { Transaction } from "@roster/db";
import { AppError } from "../errors/app-error";
import { hookPoint } from "../events/registry";
import { fingerprintOf } from "../input/fingerprint";

export interface Applicant {
  email: string;
  /** The hash of the join link that they came from. */
  signUpLink?: string | null;
  /** Only at the first session. */
  id?: string;
}

/** Says whether an organization has asked for this person. `db` has system access. */
export const sponsorPoint =
  hookPoint<(db: Transaction, applicant: Applicant) => Promise<boolean>>("sponsor");

/** `destination` is where sign-up leads afterwards, perhaps by way of another page. */
export function joinLinkIn(destination: unknown) {
  const [, token] = /(?:\/|%2F)join(?:\/|%2F)([\w-]{43})/.exec(String(destination)) ?? [];
  return token && fingerprintOf(token);
}

/** The link that someone signed up by may end before their first session. A later one takes its place. */
export async function replaceSignUpLink(db: Transaction, email: string, signUpLink?: string) {
  if (signUpLink)
    await db.user.updateMany({ where: { email, onboardedAt: null }, data: { signUpLink } });
}

/** It never asks whether the address has an account, so the answer cannot tell. */
export async function maySignUp(db: Transaction, applicant: Applicant) {
  if (env().SIGN_UP === "open") return true;
  const where = { email: applicant.email, approvedAt: { not: null } };
  if (await db.waitlistEntry.count({ where })) return true;
  for (const { answer } of await sponsorPoint.answers())
    if (await answer(db, applicant)) return true;
  return false;
}

export async function assertMaySignUp(db: Transaction, applicant: Applicant) {
  if (await maySignUp(db, applicant)) return;
  if (applicant.signUpLink) throw new AppError("SIGN_UP_CLOSED", { reason: "linkMakesNoAccounts" });
  const reason = env().SIGN_UP === "waitlist" ? "notApproved" : undefined;
  throw new AppError("SIGN_UP_CLOSED", { reason });
}
