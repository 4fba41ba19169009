import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { startLocalServer } from "@roster/testing/local-server";
import { expectAccessible } from "./support/accessibility";
import { createTeam, expect, isInteractive, newEmail, open } from "./support/fixtures";
import { button, confirm, heading, signIn, signOut } from "./support/steps";
import { test } from "./support/with-billing";

/** An assistant as the SDK runs one. It keeps what it is given in memory. */
function assistantAt(app, redirectUrl, versionNegotiation) {
  const kept = {};
  const keep = (name) => (value) => void Object.assign(kept, { [name]: value });
  const authProvider = {
    redirectUrl,
    clientMetadata: {
      client_name: "Test assistant",
      redirect_uris: [redirectUrl],
      grant_types: ["authorization_code", "refresh_token"],
      token_endpoint_auth_method: "none",
    },
    clientInformation: () => kept.client,
    saveClientInformation: keep("client"),
    tokens: () => kept.tokens,
    saveTokens: keep("tokens"),
    codeVerifier: () => kept.verifier,
    saveCodeVerifier: keep("verifier"),
    discoveryState: () => kept.discovery,
    saveDiscoveryState: keep("discovery"),
    redirectToAuthorization: keep("sentTo"),
    invalidateCredentials: () => keep("tokens")(undefined),
  };
  const transport = () =>
    new StreamableHTTPClientTransport(new URL("/api/mcp", app.url), { authProvider });
  async function connect() {
    const client = new Client({ name: "test", version: "1" }, { versionNegotiation });
    await client.connect(transport());
    return client;
  }
  return { kept, connect, finish: (url) => transport().finishAuth(new URL(url).searchParams) };
}

/** Where the assistant has its person sent back to. */
const startHome = () =>
  startLocalServer(() => ({ body: "Back", headers: { "content-type": "text/html" } }));

async function signInToConsent(page, assistant, { email }) {
  await expect(assistant.connect()).rejects.toThrow();
  await open(page, assistant.kept.sentTo.href);
  await signIn(page, email);
  await expect(heading(page, "Connect Test assistant?")).toBeVisible();
  await isInteractive(page);
}

async function consent(page, assistant, home) {
  await button(page, "Connect").click();
  await page.waitForURL(`${home.url}/back?*`);
  await assistant.finish(page.url());
}

for (const [revision, mode, options] of [
  ["2026-07-28", { pin: "2026-07-28" }, {}],
  ["2025-11-25", "legacy", { colorScheme: "dark", viewport: { width: 360, height: 740 } }],
]) {
  test(`an assistant of ${revision} is connected, works, is renewed and is revoked`, async ({
    app,
    newUser,
    newVisitor,
    expectedErrors,
  }) => {
    expectedErrors.push(/favicon/);
    const ana = await newUser("Ana");
    const team = await createTeam(ana);
    // The choice on the page counts, and not the organization that is active.
    await createTeam(ana);
    const home = await startHome();
    const assistant = assistantAt(app, `${home.url}/back`, { mode });
    const { page } = await newVisitor(options);
    await signInToConsent(page, assistant, ana);
    await expect(page.getByText(`Access goes to ${new URL(home.url).host}`)).toBeVisible();
    await page.getByLabel("Organization").selectOption(team.name);
    await page.getByLabel("Read and write").check();
    await expectAccessible(page);
    await consent(page, assistant, home);

    const client = await assistant.connect();
    expect(client.getNegotiatedProtocolVersion()).toBe(revision);
    expect((await client.listTools()).tools.map(({ name }) => name)).toContain("members_list");
    // The client's next calls are refused, and each gets a new token by itself.
    assistant.kept.tokens.access_token = "ran-out";
    await Promise.all(
      ["members_list", "groups_list", "roles_list"].map((name) =>
        client.callTool({ name, arguments: {} }),
      ),
    );
    const email = newEmail("bo");
    const { structuredContent } = await client.callTool({
      name: "invitations_create",
      arguments: { email },
    });
    expect(structuredContent).toMatchObject({ email });
    await open(page, `${team.url}/audit`);
    await expect(
      page.getByText(`Ana invited ${email} as a member (through Test assistant)`),
    ).toBeVisible();

    await open(page, `${team.url}/settings/assistants`);
    await button(page, "Revoke Test assistant").click();
    await confirm(page, "Revoke");
    await expect(client.callTool({ name: "members_list", arguments: {} })).rejects.toThrow(
      /Unauthorized/,
    );

    await button(page, "Forbid").click();
    await confirm(page, "Forbid");
    await open(page, assistant.kept.sentTo.href);
    await expect(
      page.getByRole("option", { name: `${team.name} (assistants are forbidden)` }),
    ).toBeDisabled();
    await button(page, "Cancel").click();
    await page.waitForURL(/error=access_denied/);
    await Promise.all([client.close(), home.close()]);
  });
}

test("an assistant of a device that has signed out is ended from the security page", async ({
  app,
  newUser,
  newVisitor,
  expectedErrors,
}) => {
  expectedErrors.push(/favicon/);
  const ana = await newUser("Ana");
  const team = await createTeam(ana);
  const home = await startHome();
  const assistant = assistantAt(app, `${home.url}/back`);
  const { page } = await newVisitor();
  await signInToConsent(page, assistant, ana);
  await consent(page, assistant, home);
  await open(page, team.url);
  await signOut(page);
  await (await assistant.connect()).close();

  await open(ana.page, "/account/security");
  await expect(ana.page.getByText("An assistant stays connected")).toBeVisible();
  await button(ana.page, "Sign out all others").click();
  await expect(ana.page.getByText("You are signed in on this device only.")).toBeVisible();
  await expect(assistant.connect()).rejects.toThrow(/Unauthorized/);
  await home.close();
});
