/** How an organization asks for someone who has no account yet, which a closed sign-up lets through. */
import type { Transaction } from "@roster/db";
import type { Applicant } from "../identity/sign-up-rule";
import { stillOpen } from "../members/open-invitations";
import { statusOf } from "./link-status";

const organization = { deletedAt: null, status: "active" } as const;

/** A link that has leaked makes no more accounts than it has uses, whether or not they then join. */
async function hasPlaceOnLink(db: Transaction, { id, signUpLink: tokenHash }: Applicant) {
  const link = tokenHash && (await db.joinLink.findFirst({ where: { tokenHash, organization } }));
  if (!link || statusOf(link) !== "open") return false;
  const where = { id: link.id, signUps: { lt: link.maxUses ?? undefined } };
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
