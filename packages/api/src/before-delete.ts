import type { BeforeDelete } from "@roster/auth/organizations/delete-organization";
import { cancelBilling } from "@roster/billing/mirror/cancel";

/** What must succeed before an organization is deleted, by its owner or with their account. */
export const beforeDelete: BeforeDelete[] = [cancelBilling];
