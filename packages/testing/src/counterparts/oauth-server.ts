import { exportJWK, generateKeyPair, SignJWT } from "jose";
import { startLocalServer } from "../local-server";

/** Stands where Google's and GitHub's servers would. The code that it gets is the profile to vouch for. */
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

    const { id, name, email, verified } = profile();
    const idToken = await new SignJWT({ name, email, email_verified: verified })
      .setProtectedHeader({ alg: "RS256", kid: "1" })
      .setSubject(id)
      .setIssuer("https://accounts.google.com")
      .setAudience("google-client")
      .setIssuedAt()
      .setExpirationTime("5m")
      .sign(privateKey);
    return { json: { access_token: code, id_token: idToken, token_type: "Bearer" } };
  });
}

/** Has the browser's next visits to either provider come straight back, approved as `profile`. */
export async function approveAs(context, profile) {
  await context.unrouteAll();
  await context.route(/^https:\/\/(accounts\.google|github)\.com\//, (route) => {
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
  });
}
