import { lockKey, type Transaction } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { enqueue } from "@roster/jobs";
import { AppError } from "../errors/app-error";
import { emit, emitAboutUser } from "../events/emit";
import { organizationIn, userIn } from "../events/events";
import type { Person } from "../gate/context";
import { endOutstandingLinks } from "../identity/credential-changed";
import { endMembership } from "../members/end-access";
import { runOnlyBy } from "../members/last-in-charge";
import { withDetails } from "../members/member";
import { type BeforeDelete, prepareAndDelete } from "../organizations/prepare-deletion";
import { purgeJob } from "../organizations/purge-organizations.job";
import { purgeCutoff } from "../organizations/restore-window";
import { eraseAddresses, organizationsThatKnow } from "./erase-addresses";
import { lockAccount } from "./lock-account";
import { accountQuery, sensitiveMutation } from "./recent-sign-in";

/** The organizations that would be left without an owner: with others in them, or empty. */
async function solelyOwned(db: Transaction, userId: string) {
  const organizations = await db.organization.findMany({
    where: { deletedAt: null, ...runOnlyBy(userId) },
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

export const previewAccountDeletion = accountQuery.handler(({ context: { user } }) =>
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

/** Nobody is left to restore these, nor the ones that they deleted and alone owned. */
async function abandonOrganizations(db: Transaction, user: Person) {
  const data = { deletedAt: purgeCutoff() };
  await db.organization.updateMany({
    where: { deletedAt: { not: null }, ...runOnlyBy(user.id) },
    data,
  });
  for (const id of await requireDeletable(db, user.id)) {
    const organization = organizationIn(await db.organization.update({ where: { id }, data }));
    await emit({ db, organizationId: id, actor: user }, "organization.deleted", { organization });
  }
  await enqueue(db, purgeJob, [{}]);
}

async function deleteAccount(db: Transaction, user: Person) {
  // Two deletions may rewrite the same rows of a log, each in an order of its own.
  await lockKey(db, "account deletion");
  const { user: current } = await lockAccount(db, user.id, await organizationsThatKnow(db, user));
  if (!current || current.banned) throw new AppError("UNAUTHORIZED");
  await abandonOrganizations(db, user);

  const memberships = await db.member.findMany({
    where: { userId: user.id },
    include: withDetails,
  });
  for (const member of memberships) {
    const scope = { db, organizationId: member.organizationId, actor: user };
    await endMembership(scope, member, "member.leave", { resources: "keep", accountDeleted: true });
  }
  const leaver = { ...user, email: current.email };
  await emitAboutUser(db, "user.deleted", { user: userIn(leaver) });
  await endOutstandingLinks(db, user);
  await eraseAddresses(db, leaver);
  await db.user.delete({ where: { id: user.id } });
}

/** `steps` run beside the features' `before` hooks. */
export const deleteAccountWith = (steps: BeforeDelete[]) =>
  sensitiveMutation.handler(async ({ context: { user } }) =>
    prepareAndDelete(await requireDeletable(systemDb(), user.id), steps, (finish) =>
      systemDb().$transaction(async (db) => {
        await deleteAccount(db, user);
        finish();
      }),
    ),
  );
