/** The part of the provider that HTTP may reach. Consent is given through a use case. */

import { spendRateLimit } from "@roster/auth/gate/rate-limit";
import { clientAddress } from "@roster/auth/identity/client-address";
import { env } from "@roster/config/env";
import { CONSENT_PAGE, mcpUrl, OAUTH_PATH } from "../addresses";
import { provider, scopeFor } from "./provider";
import { issueTokens, takeTokenBack } from "./tokens";

/** Without a URL that we would call, and without a scope, which a client may then choose each time. */
const REGISTERED = [
  "client_name",
  "redirect_uris",
  "application_type",
  "grant_types",
  "response_types",
  "token_endpoint_auth_method",
];
const LONGEST_REGISTRATION = 8000;
/** The request travels on in the URLs of the consent and sign-in pages. */
const LONGEST_REQUEST = 4000;

const refusal = (description: string) =>
  Response.json(
    { error: "invalid_client_metadata", error_description: description },
    { status: 400 },
  );

async function register(url: URL, request: Request) {
  await spendRateLimit("identityPerClient", clientAddress(request.headers));
  const sent: Record<string, unknown> = Object(await request.json().catch(() => null));
  const client = Object.fromEntries(REGISTERED.map((name) => [name, sent[name] ?? undefined]));
  // Clients from before this field existed return to localhost, which only a native one may.
  const isOnTheWeb = [client.redirect_uris].flat().every((uri) => String(uri).startsWith("https:"));
  client.application_type ??= isOnTheWeb ? "web" : "native";
  const body = JSON.stringify(client);
  if (body.length > LONGEST_REGISTRATION) return refusal("The registration is too long.");
  if (body.includes("\\u0000")) return refusal("The registration holds a control character.");
  const headers = { "content-type": "application/json" };
  return provider().handler(new Request(url, { method: "POST", headers, body }));
}

const showError = (error: string) =>
  new Response(null, {
    status: 302,
    headers: { location: `${CONSENT_PAGE}?${new URLSearchParams({ error })}` },
  });

async function authorize(url: URL, { headers }: Request) {
  if (url.search.length > LONGEST_REQUEST) return showError("invalid_request");
  const query = url.searchParams;
  query.set("scope", scopeFor(query.get("scope")));
  if (!query.has("resource")) query.set("resource", mcpUrl());
  // The person is asked each time, whatever the client says, and tokens are bound to no key.
  for (const name of ["prompt", "max_age", "claims", "dpop_jkt"]) query.delete(name);
  const answer = await provider().handler(new Request(url, { headers }));

  // The provider answers some errors in JSON, and sends others to the client's address. Anyone can
  // register any address, so nobody is sent there without a click.
  const said = Object(await answer.json().catch(() => null));
  const next = new URL(answer.headers.get("location") ?? said.url ?? "", url);
  const error = next.searchParams.get("error") ?? said.error;
  if (error || next.origin !== url.origin || next.pathname !== CONSENT_PAGE)
    return showError(error ?? "server_error");
  return new Response(null, { status: 302, headers: { location: next.href } });
}

/** Without what the provider could do, but we do not offer. */
async function describe(url: URL) {
  const all = Object.entries(Object(await (await provider().handler(new Request(url))).json()));
  return Response.json(
    Object.fromEntries(all.filter(([name]) => !/^(dpop|introspection)_/.test(name))),
  );
}

const ROUTES: Record<string, typeof register> = {
  "GET /.well-known/oauth-protected-resource": describe,
  "GET /.well-known/oauth-protected-resource/api/mcp": describe,
  [`GET /.well-known/oauth-authorization-server${OAUTH_PATH}`]: describe,
  [`POST ${OAUTH_PATH}/oauth2/register`]: register,
  [`GET ${OAUTH_PATH}/oauth2/authorize`]: authorize,
  [`POST ${OAUTH_PATH}/oauth2/token`]: issueTokens,
  [`POST ${OAUTH_PATH}/oauth2/revoke`]: takeTokenBack,
};

export async function serveOAuth(request: Request) {
  const { pathname, search } = new URL(request.url);
  const route = ROUTES[`${request.method} ${pathname}`];
  if (!route) return undefined;
  await spendRateLimit("oauthPerClient", clientAddress(request.headers));
  return route(new URL(pathname + search, env().APP_URL), request);
}
