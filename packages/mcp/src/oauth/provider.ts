/** A Better Auth of its own, which only reads the app's sessions. So the core knows nothing of OAuth. */

import { AsyncLocalStorage } from "node:async_hooks";
import { cimd } from "@better-auth/cimd";
import { mcp } from "@better-auth/mcp";
import { sharedOptions } from "@roster/auth/identity/shared-options";
import { fingerprintOf } from "@roster/auth/input/fingerprint";
import { lazy } from "@roster/config/lazy";
import { systemDb } from "@roster/db/system";
import { guardedFetch } from "@roster/outbound/guarded-fetch";
import { APIError } from "better-auth/api";
import { betterAuth } from "better-auth/minimal";
import { bearer } from "better-auth/plugins/bearer";
import { CONSENT_PAGE, mcpUrl, OAUTH_PATH } from "../addresses";
import { endConnections } from "../end-connections";

const SCOPES = ["read", "write", "offline_access"];

/** Writing needs reading, and few clients think of asking to stay connected. So only writing is a choice. */
export function scopeFor(asked: string | null, possible = SCOPES) {
  const wantsToWrite = !asked || asked.split(" ").includes("write");
  return possible.filter((scope) => scope !== "write" || wantsToWrite).join(" ");
}

/** The connection that a consent is for. Never the session's active organization, which tabs share. */
export const connecting = new AsyncLocalStorage<string>();

/** Runs when a client has come for its first tokens, and so has no more use for earlier ones. */
async function takeOver({ verificationValue }: { verificationValue?: { referenceId?: string } }) {
  const id = verificationValue?.referenceId;
  if (!id) return {};
  await systemDb().$transaction(async (db) => {
    const connection = await db.assistantConnection.findUnique({ where: { id } });
    // A code may outlive its connection.
    if (!connection)
      throw new APIError("BAD_REQUEST", { error: "invalid_grant", error_description: "revoked" });
    const { organizationId, userId, clientId } = connection;
    // A client with a metadata document has one id on all of a person's devices.
    if (await db.oauthClient.count({ where: { clientId, clientDiscoveryId: null } }))
      await endConnections(db, { organizationId, userId, clientId, id: { lt: id } });
  });
  return {};
}

async function fetchClientDocument(input: string | URL | Request, init?: RequestInit) {
  const { url, headers } = new Request(input, init);
  const answer = await guardedFetch(url, { headers: [...headers] });
  const body = answer.ok ? await answer.text() : null;
  return new Response(body || null, { status: answer.status, headers: [...answer.headers] });
}

export const provider = lazy(() =>
  betterAuth({
    ...sharedOptions(),
    basePath: OAUTH_PATH,
    onAPIError: { throw: true, errorURL: CONSENT_PAGE },
    session: { disableSessionRefresh: true },
    plugins: [
      mcp({
        resource: mcpUrl(),
        scopes: SCOPES,
        // Its default for these scopes is null, which Prisma cannot keep in a list.
        resources: [{ identifier: mcpUrl(), allowedScopes: SCOPES }],
        grantTypes: ["authorization_code", "refresh_token"],
        loginPage: CONSENT_PAGE,
        consentPage: CONSENT_PAGE,
        postLogin: {
          page: CONSENT_PAGE,
          shouldRedirect: () => false,
          // No earlier consent matches, so the person is asked each time.
          consentReferenceId: () => connecting.getStore() ?? "none",
        },
        // Tokens are looked up at each call, which is what makes revoking immediate.
        disableJwtPlugin: true,
        storeTokens: { hash: fingerprintOf },
        allowDynamicClientRegistration: true,
        allowUnauthenticatedClientRegistration: true,
        enforcePerClientResources: false,
        refreshTokenReuseInterval: 60,
        customTokenResponseFields: takeOver,
      }),
      cimd({ fetchClientMetadataResource: fetchClientDocument, metadataProfile: "mcp-2026-07-28" }),
      bearer(),
    ],
  }),
);
