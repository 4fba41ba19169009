import { env } from "@roster/config/env";

export const OAUTH_PATH = "/api/oauth";
export const CONSENT_PAGE = "/connect";

/** Also the `resource` that tokens are issued for. */
export const mcpUrl = () => `${env().APP_URL}/api/mcp`;
