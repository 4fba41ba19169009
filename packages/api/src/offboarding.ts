import type { OffboardingHandler } from "@roster/auth/members/offboarding";
import { projectOffboarding } from "@roster/projects/offboarding";

/** Every feature whose rows belong to a member. */
export const offboardingHandlers: OffboardingHandler[] = [
  projectOffboarding,
  // `npm run generate` adds above this line.
];
