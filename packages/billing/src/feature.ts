import { defineFeature } from "@roster/config/feature";

export const feature = defineFeature({
  permissions: { billing: { read: "member", manage: "admin" }, credit: { spend: "admin" } },
  delegates: {
    billing: { impersonator: ["read"], assistant: ["read"] },
    credit: { apiKey: ["spend"] },
  },
  notifications: {
    billingTrouble: { permission: "billing:manage" },
    creditsLow: { permission: "billing:manage" },
  },
  errors: { INSUFFICIENT_CREDITS: 402 },
  isOffered: ({ BILLING_ENABLED }) => BILLING_ENABLED,
  sendsWebhooks: false,
});
