import { env } from "@roster/config/env";
import { lazy } from "@roster/config/lazy";
import { log } from "@roster/config/log";
import { serveOAuth } from "@roster/mcp/oauth/serve";
import { serveMcp } from "@roster/mcp/serve";
import { toolsOf } from "@roster/mcp/tools";
import { endpoint } from "./http/endpoint";
import { router } from "./router";

const tools = lazy(() => toolsOf(router, (err) => log().error({ err }, "A tool is left out")));

export const handleMcp = endpoint(async (request) =>
  env().MCP_ENABLED ? serveMcp(request, tools()) : undefined,
);

export const handleOAuth = endpoint(async (request) =>
  env().MCP_ENABLED ? serveOAuth(request) : undefined,
);
