import { lockOrganization, type Transaction } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { recordAudit } from "../audit/record-audit";
import { AppError } from "../errors/app-error";
import type { Person } from "../gate/context";
import { userQuery } from "../gate/use-case";
import { invitationAudit, stillOpen } from "../invitations/invitation";
import type { BeforeDelete } from "../organizations/delete-organization";
import { purgeCutoff } from "../organizations/restore-window";
import { discardPicture } from "./picture-file";
import { sensitiveMutation } from "./recent-sign-in";

/** The organizations that would be left without an owner: with others in them, or empty. */
async function solelyOwned(db: Transaction, userId: string) {
  const isOwner = { role: "owner", status: "active" } as const;
  const organizations = await db.organization.findMany({
    where: {
      deletedAt: null,
      members: { some: { userId, ...isOwner }, none: { userId: { not: userId }, ...isOwner } },
    },
    select: {
      id: true,
      name: true,
      slug: true,
      activeMemberCount: true,
      suspendedMemberCount: true,
    },
    orderBy: { name: "asc" },
  });
  const blocking = organizations.filter(
    (organization) => organization.activeMemberCount + organization.suspendedMemberCount > 1,
  );
  return {
    blocking,
    alone: organizations.filter((organization) => !blocking.includes(organization)),
  };
}

export const previewAccountDeletion = userQuery.handler(({ context: { user } }) =>
  solelyOwned(systemDb(), user.id),
);

async function requireDeletable(db: Transaction, userId: string) {
  const { blocking, alone } = await solelyOwned(db, userId);
  if (blocking.length > 0) {
    throw new AppError("LAST_OWNER", {
      reason: "ownsOrganizations",
      values: { names: blocking.map(({ name }) => name).join(", ") },
    });
  }
  return alone.map(({ id }) => id);
}

async function leaveEverything(db: Transaction, actor: Person) {
  for (const { organizationId, role, status } of await db.member.findMany({
    where: { userId: actor.id },
  })) {
    const revoked = await db.invitation.updateManyAndReturn({
      where: { organizationId, inviterId: actor.id, ...stillOpen() },
      data: { status: "revoked" },
    });
    await recordAudit({ db, organizationId, actor }, [
      {
        action: "member.leave",
        target: { type: "member", id: actor.id, name: actor.name },
        before: { email: actor.email, role, status },
        after: { resources: "keep", accountDeleted: true },
      },
      ...revoked.map((invitation) =>
        invitationAudit("member.invite.revoke", invitation, "revoked"),
      ),
    ]);
  }
}

export const deleteAccountWith = (steps: BeforeDelete[]) =>
  sensitiveMutation.handler(async ({ context: { user } }) => {
    for (const organizationId of await requireDeletable(systemDb(), user.id)) {
      for (const step of steps) await step(organizationId);
    }
    await systemDb().$transaction(async (db) => {
      // In one order, so that two people who share organizations cannot deadlock.
      const memberships = await db.member.findMany({
        where: { userId: user.id },
        orderBy: { organizationId: "asc" },
      });
      for (const { organizationId } of memberships) await lockOrganization(db, organizationId);

      const alone = await requireDeletable(db, user.id);
      await leaveEverything(db, user);
      // Nobody is left to restore these, so the next purge takes them.
      await db.organization.updateMany({
        where: { id: { in: alone } },
        data: { deletedAt: purgeCutoff() },
      });
      await discardPicture(db, (await db.user.delete({ where: { id: user.id } })).image);
    });
  });
