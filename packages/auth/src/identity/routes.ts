/**
 * The routes of Better Auth that HTTP may reach. Any other answers 404, so a new plugin or
 * version cannot open a way around the gate. routes.test.ts lists the closed ones.
 */
export const OPEN_ROUTES = [
  "/ok",
  "/get-session",
  "/sign-up/email",
  "/sign-in/email",
  "/sign-in/social",
  "/callback/:id",
  "/two-factor/verify-totp",
  "/two-factor/verify-backup-code",
  "/sign-out",
  "/send-verification-email",
  "/verify-email",
  "/request-password-reset",
  "/reset-password",
  "/reset-password/:token",
];

const PATTERNS = OPEN_ROUTES.map((route) => new RegExp(`^${route.replace(/:\w+/g, "[\\w-]+")}$`));

export function isOpenRoute(path: string) {
  return PATTERNS.some((pattern) => pattern.test(path));
}
