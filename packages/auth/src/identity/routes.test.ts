import { identityClient } from "@roster/testing/http";
import { createUser } from "@roster/testing/people";
import { expect, test } from "vitest";
import { auth } from "./auth";
import { OPEN_ROUTES } from "./routes";

/** Mounted by Better Auth and its plugins, and reachable through our own use cases at most. */
const CLOSED_ROUTES = `
  /account-info /admin/ban-user /admin/create-user /admin/get-user /admin/has-permission
  /admin/impersonate-user /admin/list-user-sessions /admin/list-users /admin/remove-user
  /admin/revoke-user-session /admin/revoke-user-sessions /admin/set-role
  /admin/set-user-password /admin/stop-impersonating /admin/unban-user /admin/update-user
  /change-email /change-password /delete-user /delete-user/callback /error /get-access-token
  /link-social /list-accounts /list-sessions /magic-link/verify /passkey/delete-passkey
  /passkey/generate-authenticate-options /passkey/generate-register-options
  /passkey/list-user-passkeys /passkey/update-passkey /passkey/verify-authentication
  /passkey/verify-registration /refresh-token /revoke-other-sessions /revoke-session
  /revoke-sessions /sign-in/magic-link /sso/session /two-factor/disable /two-factor/enable
  /two-factor/generate-backup-codes /two-factor/get-totp-uri /two-factor/send-otp
  /two-factor/verify-otp /unlink-account /update-session /update-user /verify-password
`
  .split(/\s+/)
  .filter(Boolean);

const mounted = Object.values(auth().api).flatMap(({ path }) => path ?? []);

test("every route that Better Auth mounts has been decided on", () => {
  expect([...new Set(mounted)].sort()).toEqual([...OPEN_ROUTES, ...CLOSED_ROUTES].sort());
});

test("the closed ones answer 404, even to a platform admin", async () => {
  const user = await createUser();
  await (await auth().$context).internalAdapter.updateUser(user.id, { role: "admin" });
  const browser = identityClient(user.headers);
  for (const path of CLOSED_ROUTES) {
    expect([
      path,
      (await browser.get(path)).outcome,
      (await browser.post(path, {})).outcome,
    ]).toEqual([path, "404 NOT_FOUND", "404 NOT_FOUND"]);
  }
});
