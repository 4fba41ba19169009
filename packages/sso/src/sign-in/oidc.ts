import { createHash } from "node:crypto";
import type { SsoConnection } from "@roster/db";
import { unseal } from "@roster/db/seal";
import { guardedFetch } from "@roster/outbound/guarded-fetch";
import * as oidc from "openid-client";
import { type Asserted, type OidcSettings, serviceUrls } from "../connection";

async function discover({ settings, secret }: SsoConnection) {
  const { issuer, clientId } = settings as OidcSettings;
  const clientSecret = unseal(secret ?? "");
  // The method is chosen per request, since only the discovered metadata says which one works.
  const authenticate: oidc.ClientAuth = (server, ...request) => {
    const takesBasic =
      server.token_endpoint_auth_methods_supported?.includes("client_secret_basic") ?? true;
    return (takesBasic ? oidc.ClientSecretBasic : oidc.ClientSecretPost)(clientSecret)(
      server,
      ...request,
    );
  };
  return oidc.discovery(new URL(issuer), clientId, undefined, authenticate, {
    [oidc.customFetch]: guardedFetch as unknown as oidc.CustomFetch,
    execute: issuer.startsWith("http:") ? [oidc.allowInsecureRequests] : [],
  });
}

const nonceOf = (secret: string) =>
  createHash("sha256").update(`nonce ${secret}`).digest("base64url");

export async function oidcSignInUrl(connection: SsoConnection, state: string, secret: string) {
  const url = oidc.buildAuthorizationUrl(await discover(connection), {
    redirect_uri: serviceUrls(connection.organizationId).redirectUrl,
    scope: "openid email profile",
    state,
    nonce: nonceOf(secret),
    code_challenge: await oidc.calculatePKCECodeChallenge(secret),
    code_challenge_method: "S256",
  });
  return url.href;
}

export async function readOidcAnswer(
  connection: SsoConnection,
  answer: URLSearchParams,
  secret: string,
): Promise<Asserted> {
  const provider = await discover(connection);
  const callbackUrl = new URL(`${serviceUrls(connection.organizationId).redirectUrl}?${answer}`);
  const tokens = await oidc.authorizationCodeGrant(provider, callbackUrl, {
    expectedState: answer.get("state") ?? "",
    expectedNonce: nonceOf(secret),
    pkceCodeVerifier: secret,
  });
  const claims = tokens.claims() as oidc.IDToken;
  const { email, email_verified, name } = claims.email
    ? claims
    : await oidc.fetchUserInfo(provider, tokens.access_token, claims.sub);
  // Many company providers leave the claim out. One that says no is believed.
  return { email: String(email_verified) === "false" ? undefined : email, name };
}
