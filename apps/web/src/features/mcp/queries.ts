import { organizationQuery } from "@/lib/query";

export const assistantsQuery = (organizationId: string, cursor?: string) =>
  organizationQuery("assistants", { organizationId, cursor }, (api) => api.assistants.list);

export const assistantRuleQuery = (organizationId: string) =>
  organizationQuery("assistantRule", { organizationId }, (api) => api.assistants.getRule);
