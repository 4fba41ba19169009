import { once } from "node:events";
import { createServer } from "node:http";
import { exportJWK, generateKeyPair } from "jose";
import Provider from "oidc-provider";

/** A certified OpenID provider on loopback, which signs in whoever `provider.email` names. */
export async function startOidcProvider(redirectUrl) {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const state = {
    issuer,
    clientId: "app",
    clientSecret: "the client's secret",
    email: "",
    close: () => server.close().closeAllConnections(),
  };
  const { privateKey } = await generateKeyPair("RS256", { extractable: true });

  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: state.clientId,
        client_secret: state.clientSecret,
        redirect_uris: [redirectUrl],
      },
    ],
    jwks: { keys: [await exportJWK(privateKey)] },
    cookies: { keys: ["only for tests"] },
    claims: { email: ["email", "email_verified"], profile: ["name"] },
    features: { devInteractions: { enabled: false } },
    ttl: { Interaction: 600, Session: 600, Grant: 600, AccessToken: 600, IdToken: 600 },
    findAccount: (_context, email) => ({
      accountId: email,
      claims: () => ({ sub: email, email, email_verified: true, name: "Olga Oidc" }),
    }),
  });
  const handle = provider.callback();

  server.on("request", async (request, response) => {
    if (!request.url.startsWith("/interaction/")) return handle(request, response);
    const grant = new provider.Grant({ accountId: state.email, clientId: state.clientId });
    grant.addOIDCScope("openid email profile");
    await provider.interactionFinished(request, response, {
      login: { accountId: state.email },
      consent: { grantId: await grant.save() },
    });
  });
  return state;
}
