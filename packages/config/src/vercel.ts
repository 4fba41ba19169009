type Variables = Record<string, string | undefined>;

/** `vercel env pull` writes Vercel's variables to a local file too, but leaves this one empty. */
export const runsOnVercel = (variables: Variables) => Boolean(variables.VERCEL_URL);

/** Stands for Vercel's edge, which overwrites X-Forwarded-For, so that no client can forge it. */
export const VERCEL_EDGE = "127.0.0.1";

/** Fills in what Vercel knows. */
export function withVercelSettings(variables: Variables): Variables {
  if (!runsOnVercel(variables)) return variables;
  const { APP_URL, VERCEL_ENV, VERCEL_URL, VERCEL_BRANCH_URL } = variables;
  const production = `https://${variables.VERCEL_PROJECT_PRODUCTION_URL || VERCEL_URL}`;
  // A variable goes to every environment by default. With production's URL a preview takes no change.
  const isProductions = !APP_URL || APP_URL.replace(/\/$/, "") === production;
  return {
    ...variables,
    APP_URL:
      VERCEL_ENV === "preview" && isProductions
        ? `https://${VERCEL_BRANCH_URL || VERCEL_URL}`
        : APP_URL || production,
    TRUSTED_PROXIES: [VERCEL_EDGE, variables.TRUSTED_PROXIES].filter(Boolean).join(),
  };
}
