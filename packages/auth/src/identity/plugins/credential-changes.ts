import { systemDb } from "@roster/db/system";
import type { CredentialChange } from "@roster/email/mail";
import type { BetterAuthPlugin } from "better-auth";
import { createAuthMiddleware, isAPIError } from "better-auth/api";
import { assertInPerson, assertRecent, assertUnconfined } from "../../gate/delegates";
import { confinementOf, type SessionRow } from "../../gate/session";
import { credentialChanged } from "../credential-changed";
import { providerName } from "../providers";

/** The endpoints that change a credential of whoever is signed in. */
const CHANGES: Record<string, CredentialChange> = {
  "/change-password": "passwordChanged",
  "/two-factor/verify-totp": "twoFactorOn",
  "/two-factor/disable": "twoFactorOff",
  "/two-factor/generate-backup-codes": "backupCodesRenewed",
  "/passkey/verify-registration": "passkeyAdded",
};

export const reportChange = (userId: string, change: Parameters<typeof credentialChanged>[2]) =>
  systemDb().$transaction((db) => credentialChanged(db, userId, change));

const afterEndpoint = createAuthMiddleware(async ({ path, body, context }) => {
  const { session, newSession, returned } = context;
  const type = CHANGES[path];
  // A code also signs in, or is merely checked. Only one that turns two-factor on replaces a session.
  if (!type || !session || isAPIError(returned) || (type === "twoFactorOn" && !newSession)) return;
  const sessionId = (newSession ?? session).session.id;
  await reportChange(session.user.id, { type, sessionId, subject: body?.name });
});

/** Reports the changes that Better Auth makes, whether it was called over HTTP or by a use case. */
export const credentialChanges = {
  id: "credential-changes",
  hooks: { after: [{ matcher: ({ path = "" }) => path in CHANGES, handler: afterEndpoint }] },
  init: () => ({
    options: {
      databaseHooks: {
        user: {
          update: {
            // The route that takes a code is open to HTTP, and so does not pass the gate.
            async before(changes, context) {
              const session = context?.context.session?.session;
              if (!("twoFactorEnabled" in changes) || !session) return;
              assertInPerson({ impersonator: session.impersonatedBy });
              assertUnconfined({ confinedTo: confinementOf(session as Partial<SessionRow>) });
              assertRecent(session);
            },
          },
        },
        account: {
          create: {
            async after({ userId, providerId }, context) {
              const where = { id: userId, onboardedAt: null };
              const isNewUser = (await systemDb().user.count({ where })) > 0;
              if (isNewUser || context?.path === "/reset-password") return;
              await reportChange(
                userId,
                providerId === "credential"
                  ? { type: "passwordChanged", sessionId: context?.context.session?.session.id }
                  : { type: "providerLinked", subject: providerName(providerId) },
              );
            },
          },
        },
      },
    },
  }),
} satisfies BetterAuthPlugin;
