import { SAML, ValidateInResponseTo } from "@node-saml/node-saml";
import type { SsoConnection } from "@roster/db";
import { type Asserted, type SamlSettings, serviceUrls } from "../connection";

const CLOCK_SKEW_MS = 60_000;
const CLAIMS = "http://schemas.xmlsoap.org/ws/2005/05/identity/claims";

/** The request's id comes from the attempt, which works once, so an answer cannot be replayed. */
function serviceProvider({ organizationId, settings }: SsoConnection, secret: string) {
  const { signInUrl, certificate } = settings as SamlSettings;
  const { acsUrl, audience } = serviceUrls(organizationId);
  const requestId = `_${secret}`;
  return new SAML({
    entryPoint: signInUrl,
    idpCert: certificate,
    issuer: audience,
    callbackUrl: acsUrl,
    wantAssertionsSigned: true,
    wantAuthnResponseSigned: false,
    disableRequestedAuthnContext: true,
    acceptedClockSkewMs: CLOCK_SKEW_MS,
    generateUniqueId: () => requestId,
    validateInResponseTo: ValidateInResponseTo.always,
    cacheProvider: {
      saveAsync: async () => null,
      removeAsync: async () => null,
      getAsync: async (id) => (id === requestId ? new Date().toISOString() : null),
    },
  });
}

export function samlSignInUrl(connection: SsoConnection, state: string, secret: string) {
  return serviceProvider(connection, secret).getAuthorizeUrlAsync(state, undefined, {});
}

export async function readSamlAnswer(
  connection: SsoConnection,
  answer: URLSearchParams,
  secret: string,
): Promise<Asserted> {
  const { profile } = await serviceProvider(connection, secret).validatePostResponseAsync({
    SAMLResponse: answer.get("SAMLResponse") ?? "",
  });
  if (profile?.issuer !== (connection.settings as SamlSettings).entityId)
    throw new Error("The assertion has another issuer");
  // The response around the assertion may be unsigned, so the request must be named inside it.
  if (!profile.getAssertionXml?.().includes(`InResponseTo="_${secret}"`))
    throw new Error("The assertion answers another request");

  const fullName = [
    profile.firstName ?? profile[`${CLAIMS}/givenname`],
    profile.lastName ?? profile[`${CLAIMS}/surname`],
  ]
    .filter(Boolean)
    .join(" ");
  return {
    email: profile.email ?? profile[`${CLAIMS}/emailaddress`] ?? profile.nameID,
    name: profile.displayName ?? profile.name ?? fullName,
  };
}
