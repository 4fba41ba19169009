import { X509Certificate } from "node:crypto";
import { lineSchema, webUrlSchema } from "@roster/auth/input/fields";
import { env } from "@roster/config/env";
import { z } from "zod";

/** Plain HTTP only where an operator has opened private ranges, as on a developer's machine. */
const providerUrl = webUrlSchema.refine(
  (url) => url.startsWith("https:") || env().OUTBOUND_ALLOWED_RANGES.length > 0,
  "needsHttps",
);

/** Takes PEM, or the bare base64 that metadata files hold. */
const certificateSchema = z
  .string()
  .max(10_000)
  .transform((text, context) => {
    try {
      return new X509Certificate(
        Buffer.from(text.replace(/-----[^-]+-----|\s/g, ""), "base64"),
      ).toString();
    } catch {
      context.addIssue({ code: "custom", message: "badCertificate" });
      return z.NEVER;
    }
  });

export const oidcSettings = z.object({ issuer: providerUrl, clientId: lineSchema(500).min(1) });
export const samlSettings = z.object({
  entityId: lineSchema(1000).min(1),
  signInUrl: providerUrl,
  certificate: certificateSchema,
});

export type OidcSettings = z.infer<typeof oidcSettings>;
export type SamlSettings = z.infer<typeof samlSettings>;

/** The values that an owner pastes into their provider. */
export function serviceUrls(organizationId: string) {
  const base = `${env().APP_URL}/api/sso`;
  return {
    // One per organization, so that one provider's answer cannot be passed off as another's.
    redirectUrl: `${base}/oidc/${organizationId}`,
    acsUrl: `${base}/saml/${organizationId}`,
    audience: `${base}/saml/${organizationId}`,
  };
}

/** Who a provider says has signed in. */
export interface Asserted {
  email: unknown;
  name: unknown;
}
