/** A client whose id is the URL of a document about itself, and which never registers. */
import dns from "node:dns";
import { once } from "node:events";
import { createServer } from "node:https";
import { syncBuiltinESMExports } from "node:module";
import { env } from "@roster/config/env";
import { selfSignedFor } from "@roster/testing/certificate";
import { createTeam, createUser } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { afterAll, expect, test, vi } from "vitest";
import { authorize, connectAssistant, REDIRECT } from "../assistant.testing";

const HOST = "assistant.example.com";
const { cert, private: key } = selfSignedFor(HOST);
const fetched = [];
const server = createServer({ cert, key }, ({ url }, response) => {
  fetched.push(url);
  if (url === "/moved") return void response.writeHead(302, { location: "/elsewhere" }).end();
  response.writeHead(200, { "content-type": "application/json" }).end(
    JSON.stringify({
      client_id: idOf(url === "/borrowed" ? "/own" : url),
      client_name: "Published",
      redirect_uris: [REDIRECT],
      grant_types: ["authorization_code", "refresh_token"],
      token_endpoint_auth_method: "none",
    }),
  );
});
await once(server.listen(0, "127.0.0.1"), "listening");
const idOf = (path) => `https://${HOST}:${server.address().port}${path}`;

// The provider takes only public names, so this one is made to lead to the server above.
const { lookup } = dns;
dns.lookup = (host, ...rest) => lookup(host === HOST ? "127.0.0.1" : host, ...rest);
syncBuiltinESMExports();
vi.stubEnv("NODE_TLS_REJECT_UNAUTHORIZED", "0");
afterAll(() => {
  dns.lookup = lookup;
  syncBuiltinESMExports();
  vi.unstubAllEnvs();
  server.closeAllConnections();
  server.close();
});

env().MCP_ENABLED = true;
const reachable = { OUTBOUND_ALLOWED_RANGES: ["127.0.0.1"] };
const errorFor = async (path) =>
  (await authorize({ query: { client_id: idOf(path) } })).location.searchParams.get("error");

test("a name that leads to a private address is never called", async () => {
  expect([await errorFor("/private"), fetched]).toEqual(["invalid_client", []]);
});

test("it connects under the name in its document, and is renewed", async () => {
  withSettings(reachable);
  const owner = await createUser();
  const team = await createTeam(owner);
  const assistant = await connectAssistant(owner, team, { query: { client_id: idOf("/own") } });
  // On another device, which leaves the first one connected.
  await connectAssistant(owner, team, { query: { client_id: idOf("/own") } });
  await assistant.use("groups_create", { name: "Support" });
  expect((await owner.get(`${team.path}/audit`)).body.items[0].assistant).toEqual({
    id: idOf("/own"),
    name: "Published",
  });
  expect((await assistant.refresh()).status).toBe(200);
});

test("a document about another client is refused, and a redirect is not followed", async () => {
  withSettings(reachable);
  for (const path of ["/borrowed", "/moved"]) expect(await errorFor(path)).toBe("invalid_client");
  expect(fetched.slice(-2)).toEqual(["/borrowed", "/moved"]);
});
