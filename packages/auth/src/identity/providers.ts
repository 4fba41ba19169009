import { env } from "@roster/config/env";

export const PROVIDERS = ["google", "github"] as const;
export type Provider = (typeof PROVIDERS)[number];

/** Better Auth's settings for the providers that are configured. */
export function socialProviders() {
  const { GOOGLE_CLIENT_ID, GOOGLE_CLIENT_SECRET, GITHUB_CLIENT_ID, GITHUB_CLIENT_SECRET } = env();
  const provider = (clientId?: string, clientSecret?: string) =>
    clientId && clientSecret ? { clientId, clientSecret } : undefined;
  return {
    google: provider(GOOGLE_CLIENT_ID, GOOGLE_CLIENT_SECRET),
    github: provider(GITHUB_CLIENT_ID, GITHUB_CLIENT_SECRET),
  };
}

export const configuredProviders = () => PROVIDERS.filter((name) => socialProviders()[name]);
