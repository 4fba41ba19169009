import { defineFeature } from "@roster/config/feature";

export const feature = defineFeature({
  permissions: { webhook: { manage: "admin" } },
  delegates: { webhook: {} },
  sendsWebhooks: false,
});
