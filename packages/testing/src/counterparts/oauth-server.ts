import { exportJWK, generateKeyPair, SignJWT } from "jose";
import { startLocalServer } from "../local-server";

const TENANT = "3f2a9c1e-0b7d-4e55-9a10-6c8d2f4b7e01";

/** Stands where Google's, GitHub's and Microsoft's servers would. The code that it gets is the profile to vouch for. */
export async function startOAuthServer() {
  const { privateKey, publicKey } = await generateKeyPair("RS256");
  const decode = (code) => JSON.parse(Buffer.from(code, "base64url"));

  return startLocalServer(async ({ url, headers, body }) => {
    const { pathname } = new URL(url, "http://localhost");
    const code = new URLSearchParams(body.toString()).get("code");
    const profile = () => decode(code ?? headers.authorization.slice("Bearer ".length));
    if (pathname === "/login/oauth/access_token")
      return { json: { access_token: code, token_type: "bearer" } };
    if (pathname === "/user")
      return {
        json: {
          id: profile().id,
          login: "octo",
          name: profile().name,
          avatar_url: "https://avatars.invalid/1",
        },
      };
    if (pathname === "/user/emails")
      return { json: [{ email: profile().email, primary: true, verified: profile().verified }] };
    if (pathname.endsWith("/certs"))
      return { json: { keys: [{ ...(await exportJWK(publicKey)), kid: "1", alg: "RS256" }] } };

    const { id, name, email, verified, claims } = profile();
    // Microsoft sends no `email_verified`, and any address that a tenant's admin has typed.
    const isMicrosoft = pathname.endsWith("/oauth2/v2.0/token");
    const own = isMicrosoft ? { oid: id, tid: TENANT } : { email_verified: verified };
    const idToken = await new SignJWT({ name, email, ...own, ...claims })
      .setProtectedHeader({ alg: "RS256", kid: "1" })
      .setSubject(id)
      .setIssuer(
        isMicrosoft
          ? `https://login.microsoftonline.com/${TENANT}/v2.0`
          : "https://accounts.google.com",
      )
      .setAudience(isMicrosoft ? "microsoft-client" : "google-client")
      .setIssuedAt()
      .setExpirationTime("5m")
      .sign(privateKey);
    return { json: { access_token: code, id_token: idToken, token_type: "Bearer" } };
  });
}

/** Has the browser's next visits to any provider come straight back, approved as `profile`. */
export async function approveAs(context, profile) {
  await context.unrouteAll();
  await context.route(
    /^https:\/\/(accounts\.google|github|login\.microsoftonline)\.com\//,
    (route) => {
      const query = new URL(route.request().url()).searchParams;
      const code = Buffer.from(
        JSON.stringify({ id: profile.email, verified: true, ...profile }),
      ).toString("base64url");
      return route.fulfill({
        status: 302,
        headers: {
          location: `${query.get("redirect_uri")}?${new URLSearchParams({ code, state: query.get("state") })}`,
        },
      });
    },
  );
}
