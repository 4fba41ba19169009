/** How an organization asks for someone who has no account yet, which a closed sign-up lets through. */
import type { JoinLink, Transaction } from "@roster/db";
import type { Applicant } from "../identity/sign-up-rule";
import { stillOpen } from "../members/open-invitations";
import { freeSeats } from "../members/seats";
import { statusOf } from "./link-status";

const organization = { deletedAt: null, status: "active" } as const;
/** What an integer column holds. A filter on one takes no more, and no infinity. */
const LARGEST_COUNT = 2 ** 31 - 1;

/** A link makes no more accounts than could join by it, whether or not they then do. */
export async function mostSignUps(db: Transaction, { organizationId, uses, maxUses }: JoinLink) {
  const { count: seats } = await freeSeats({ db, organizationId });
  return seats > 0 ? Math.min(maxUses ?? LARGEST_COUNT, uses + seats) : 0;
}

async function hasPlaceOnLink(db: Transaction, { id, signUpLink: tokenHash }: Applicant) {
  const link = tokenHash && (await db.joinLink.findFirst({ where: { tokenHash, organization } }));
  if (!link || statusOf(link) !== "open") return false;
  const where = { id: link.id, signUps: { lt: await mostSignUps(db, link) } };
  if (!id) return (await db.joinLink.count({ where })) > 0;
  return (await db.joinLink.updateMany({ where, data: { signUps: { increment: 1 } } })).count > 0;
}

export async function isAskedFor(db: Transaction, applicant: Applicant) {
  const { id: userId, email } = applicant;
  // A directory makes the member before their first session.
  if (userId && (await db.member.count({ where: { userId, status: "active" } }))) return true;
  if (await db.invitation.count({ where: { email, organization, ...stillOpen() } })) return true;
  return hasPlaceOnLink(db, applicant);
}
