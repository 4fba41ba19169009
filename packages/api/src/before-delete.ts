import type { BeforeDelete } from "@roster/auth/organizations/delete-organization";

export const beforeDelete: BeforeDelete[] = [
  // Only for a feature that is not in features.txt. The others use the `before` hook.
];
