import { defineFeature } from "@roster/config/feature";

export const feature = defineFeature({
  permissions: { chat: { use: "member" } },
  delegates: { chat: { impersonator: ["use"] } },
  isOffered: ({ AI_BASE_URL }) => Boolean(AI_BASE_URL),
});
