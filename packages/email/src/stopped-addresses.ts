/** Mail to addresses that bounce or complain costs every tenant the sender's reputation. */

import { createHash } from "node:crypto";
import { daysAgo } from "@roster/config/time";
import type { Transaction } from "@roster/db";
import type { MailLane } from "./holds";

/** A mailbox may be made after it was invited, so a bounce is not for ever. */
const BOUNCED_DAYS = { account: 1, bulk: 30 };

const fingerprintOf = (address: string) =>
  createHash("sha256").update(address.toLowerCase()).digest("hex");

function stillStopped(lane: MailLane) {
  const bounced = { bouncedAt: { gt: daysAgo(BOUNCED_DAYS[lane]) } };
  // Whoever marks an invitation as spam must still get a password reset, or a warning about their account.
  return lane === "account" ? bounced : { OR: [bounced, { complainedAt: { not: null } }] };
}

export async function isStopped(db: Transaction, address: string, lane: MailLane) {
  const where = { fingerprint: fingerprintOf(address), ...stillStopped(lane) };
  return (await db.stoppedAddress.count({ where })) > 0;
}

export const countStopped = (db: Transaction) =>
  db.stoppedAddress.count({ where: stillStopped("bulk") });

export async function stopAddress(db: Transaction, address: string, why: "bounced" | "complained") {
  const fingerprint = fingerprintOf(address);
  const update = { [`${why}At`]: new Date() };
  await db.stoppedAddress.upsert({
    where: { fingerprint },
    create: { fingerprint, ...update },
    update,
  });
}

/** False if it was not stopped. */
export async function allowAddress(db: Transaction, address: string) {
  const where = { fingerprint: fingerprintOf(address) };
  return (await db.stoppedAddress.deleteMany({ where })).count > 0;
}
