import type { Transaction } from "@roster/db";

/** A transaction, and the organization that the work in it is about. Any tenant is one. */
export interface OrganizationScope {
  db: Transaction;
  organizationId: string;
}
