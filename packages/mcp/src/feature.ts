import { defineFeature } from "@roster/config/feature";

export const feature = defineFeature({
  permissions: { assistant: { use: "member", manage: "admin", forbid: "owner" } },
  delegates: { assistant: {} },
  topics: { assistant: "assistant:use" },
  isOffered: ({ MCP_ENABLED }) => MCP_ENABLED,
  sendsWebhooks: false,
});
