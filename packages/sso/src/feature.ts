import { defineFeature } from "@roster/config/feature";

export const feature = defineFeature({
  permissions: { sso: { read: "member", manage: "owner" } },
  delegates: { sso: { impersonator: ["read"] } },
  isOffered: ({ TENANCY_MODE }) => TENANCY_MODE !== "personal",
  sendsWebhooks: false,
});
