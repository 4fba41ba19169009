import { lockOrganization, type Transaction } from "@roster/db";
import { asOrganization, systemDb } from "@roster/db/system";

/** A job or a hook at work in one organization. `db` reaches no other, and has an owner's permissions. */
export interface SystemTenant {
  db: Transaction;
  organizationId: string;
  actor: null;
}

export type Transact = <Result>(work: (tenant: SystemTenant) => Promise<Result>) => Promise<Result>;

class OrganizationGone extends Error {}

/** One step of a transaction that is under way. */
export function asSystemTenant<Result>(
  { db, organizationId }: Omit<SystemTenant, "actor">,
  work: (tenant: SystemTenant) => Promise<Result>,
) {
  return asOrganization(db, organizationId, () => work({ db, organizationId, actor: null }));
}

/** Lets `work` open transactions under the organization's lock, and ends it once that is gone. */
export async function whileItExists(
  organizationId: string,
  { orDeleted }: { orDeleted: boolean },
  work: (transact: Transact) => Promise<unknown>,
) {
  const where = { id: organizationId, deletedAt: orDeleted ? undefined : null };
  const transact: Transact = (step) =>
    systemDb().$transaction(async (db) => {
      await lockOrganization(db, organizationId);
      if ((await db.organization.count({ where })) === 0) throw new OrganizationGone();
      return asSystemTenant({ db, organizationId }, step);
    });
  try {
    await work(transact);
  } catch (error) {
    if (!(error instanceof OrganizationGone)) throw error;
  }
}
