/** The part of the provider that HTTP may reach. Consent is given through a use case. */
import { spendRateLimit } from "@roster/auth/gate/rate-limit";
import { clientAddress } from "@roster/auth/identity/client-address";
import { env } from "@roster/config/env";
import { CONSENT_PAGE, mcpUrl, OAUTH_PATH } from "../addresses";
import { provider, SCOPES } from "./provider";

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

async function authorize(url: URL, { headers }: Request) {
  const query = url.searchParams;
  const asked = query.get("scope")?.split(" ") ?? SCOPES;
  // Writing needs reading, and few clients think of asking to stay connected.
  query.set(
    "scope",
    SCOPES.filter((scope) => scope !== "write" || asked.includes(scope)).join(" "),
  );
  if (!query.has("resource")) query.set("resource", mcpUrl());
  // These are OpenID Connect's. The person is asked each time, whatever the client says.
  for (const name of ["prompt", "max_age", "claims"]) query.delete(name);
  const answer = await provider().handler(new Request(url, { headers }));
  if (answer.status < 400) return answer;
  // A person is looking, and the provider refuses a client's document in JSON.
  const { error = "server_error", error_description = "" } = Object(
    await answer.json().catch(() => null),
  );
  const location = `${CONSENT_PAGE}?${new URLSearchParams({ error, error_description })}`;
  return new Response(null, { status: 302, headers: { location } });
}

/** A client has no business with the cookie of a browser that it runs in. */
async function passOn(url: URL, request: Request) {
  const headers = new Headers(request.headers);
  headers.delete("cookie");
  const body = request.method === "POST" ? await request.text() : undefined;
  return provider().handler(new Request(url, { method: request.method, headers, body }));
}

const ROUTES: Record<string, typeof passOn> = {
  "GET /.well-known/oauth-protected-resource": passOn,
  "GET /.well-known/oauth-protected-resource/api/mcp": passOn,
  [`GET /.well-known/oauth-authorization-server${OAUTH_PATH}`]: passOn,
  [`POST ${OAUTH_PATH}/oauth2/register`]: register,
  [`GET ${OAUTH_PATH}/oauth2/authorize`]: authorize,
  [`POST ${OAUTH_PATH}/oauth2/token`]: passOn,
  [`POST ${OAUTH_PATH}/oauth2/revoke`]: passOn,
};

export async function serveOAuth(request: Request) {
  const { pathname, search } = new URL(request.url);
  const route = ROUTES[`${request.method} ${pathname}`];
  if (!route) return undefined;
  await spendRateLimit("oauthPerClient", clientAddress(request.headers));
  return route(new URL(pathname + search, env().APP_URL), request);
}
