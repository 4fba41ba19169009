import type { OffboardingHandler } from "@roster/auth/members/offboarding";

export const offboardingHandlers: OffboardingHandler[] = [
  // Only for a feature that is not in features.txt. The others use the `offboarding` hook.
];
