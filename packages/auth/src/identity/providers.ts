import { env } from "@roster/config/env";
import { DEFAULT_LOCALE, messagesFor } from "@roster/messages";
import { canonicalAddress } from "../input/address";

export const PROVIDERS = ["google", "github", "microsoft"] as const;
export type Provider = (typeof PROVIDERS)[number];

function mapProfileToUser({ email }: { email?: string | null }) {
  const canonical = canonicalAddress(email ?? "");
  return canonical ? { email: canonical } : {};
}

/**
 * Any tenant's admin can give a user any address. Only `xms_edov` says that Microsoft has checked it,
 * and unlike `email_verified` no tenant can add a claim of that name. Personal accounts send it as text.
 */
const mapMicrosoftProfile = (profile: { email?: string | null; xms_edov?: unknown }) => ({
  ...mapProfileToUser(profile),
  emailVerified: [true, "true", 1, "1"].some((yes) => yes === profile.xms_edov),
});

/** Better Auth's settings for the providers that are configured. */
export function socialProviders() {
  const settings = env();
  const provider = (clientId?: string, clientSecret?: string) =>
    clientId && clientSecret ? { clientId, clientSecret, mapProfileToUser } : undefined;
  const microsoft = provider(settings.MICROSOFT_CLIENT_ID, settings.MICROSOFT_CLIENT_SECRET);
  return {
    google: provider(settings.GOOGLE_CLIENT_ID, settings.GOOGLE_CLIENT_SECRET),
    github: provider(settings.GITHUB_CLIENT_ID, settings.GITHUB_CLIENT_SECRET),
    microsoft: microsoft && {
      ...microsoft,
      tenantId: settings.MICROSOFT_TENANT_ID,
      mapProfileToUser: mapMicrosoftProfile,
      // By default it also asks for lasting access to Microsoft Graph.
      disableDefaultScope: true,
      scope: ["openid", "profile", "email"],
      disableProfilePhoto: true,
      prompt: "select_account" as const,
    },
  };
}

export const configuredProviders = () => PROVIDERS.filter((name) => socialProviders()[name]);

export function providerName(id: string) {
  const names: Record<string, string> = messagesFor(DEFAULT_LOCALE).identity.providers;
  return names[id] ?? id;
}
