import { createHash, randomUUID } from "node:crypto";
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { handleMcp, handleOAuth } from "@roster/api/mcp";
import { ORIGIN } from "@roster/testing/http";
import { createTeam, createUser } from "@roster/testing/people";
import { connect } from "./oauth/consent";

export const RESOURCE = `${ORIGIN}/api/mcp`;
export const REDIRECT = "http://127.0.0.1:4000/back";

export async function oauth(step, body, headers) {
  const response = await handleOAuth(
    new Request(`${ORIGIN}/api/oauth/oauth2/${step}`, { method: "POST", body, headers }),
  );
  return { status: response.status, ...(await response.json().catch(() => ({}))) };
}

export const register = (more) =>
  oauth(
    "register",
    JSON.stringify({
      client_name: "Helper",
      redirect_uris: [REDIRECT],
      token_endpoint_auth_method: "none",
      grant_types: ["authorization_code", "refresh_token"],
      ...more,
    }),
  );

/** What a client does up to the consent page. `request` is that page's query. */
export async function authorize({ query, client } = {}) {
  const client_id = query?.client_id ?? (await register(client)).client_id;
  const code_verifier = randomUUID() + randomUUID();
  const given = {
    client_id,
    response_type: "code",
    redirect_uri: REDIRECT,
    resource: RESOURCE,
    scope: "read write",
    code_challenge: createHash("sha256").update(code_verifier).digest("base64url"),
    code_challenge_method: "S256",
    ...query,
  };
  const answer = await handleOAuth(
    new Request(`${ORIGIN}/api/oauth/oauth2/authorize?${new URLSearchParams(given)}`),
  );
  const location = new URL(answer.headers.get("location"), ORIGIN);
  const token = (fields, headers) =>
    oauth("token", new URLSearchParams({ client_id, ...fields }), headers);
  const exchange = (url, more) =>
    token({
      grant_type: "authorization_code",
      code: new URL(url).searchParams.get("code"),
      redirect_uri: REDIRECT,
      code_verifier,
      ...more,
    });
  return { clientId: client_id, location, request: location.search.slice(1), token, exchange };
}

export const post = (bearer, body, headers) =>
  handleMcp(
    new Request(RESOURCE, {
      method: "POST",
      headers: {
        authorization: `Bearer ${bearer}`,
        "content-type": "application/json",
        accept: "application/json, text/event-stream",
        ...headers,
      },
      body: JSON.stringify(body ?? { jsonrpc: "2.0", id: 1, method: "tools/list" }),
    }),
  );

/** The SDK's own client, which also checks each result against its tool's output schema. */
export function assistantWith(bearer, handle = handleMcp) {
  async function session(work) {
    const client = new Client(
      { name: "test", version: "1" },
      { versionNegotiation: { mode: "auto" } },
    );
    const transport = new StreamableHTTPClientTransport(new URL(RESOURCE), {
      fetch: (url, init) => handle(new Request(url, init)),
      requestInit: { headers: { authorization: `Bearer ${bearer}` } },
    });
    await client.connect(transport);
    const { tools } = await client.listTools();
    return Promise.resolve(work(client, tools)).finally(() => client.close());
  }
  return {
    bearer,
    status: async () => (await post(bearer)).status,
    tools: () => session((_, tools) => tools),
    names: () => session((_, tools) => tools.map(({ name }) => name)),
    /** The result, or the text of its error. */
    use: (name, input = {}) =>
      session(async (client) => {
        const result = await client.callTool({ name, arguments: input });
        return result.isError ? result.content[0].text : result.structuredContent;
      }).catch((error) => error.message),
  };
}

export async function connectAssistant(person, team, { mayWrite = true, ...how } = {}) {
  const { request, token, exchange, clientId } = await authorize(how);
  const consent = await person.call(connect, { organizationId: team.id, request, mayWrite });
  if (consent.outcome !== "ok") return consent;
  const { access_token, refresh_token } = await exchange(consent.body.url);
  const refresh = (more, headers) =>
    token({ grant_type: "refresh_token", refresh_token, ...more }, headers);
  const giveBack = (given) =>
    oauth("revoke", new URLSearchParams({ client_id: clientId, token: given }));
  return {
    ...consent,
    ...assistantWith(access_token),
    clientId,
    refreshToken: refresh_token,
    refresh,
    giveBack,
  };
}

export const listed = async (by, { path }) => (await by.get(`${path}/assistants`)).body.items;

/** A new team, whose one plain member has connected an assistant. */
export async function connectedMember(owner, admin) {
  const person = await createUser();
  const own = await createTeam(owner, { admin: [admin], member: [person] });
  const assistant = await connectAssistant(person, own);
  const [{ id }] = await listed(person, own);
  return { person, own, assistant, id, membership: `${own.path}/members/${person.id}` };
}
