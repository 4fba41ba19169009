import { config } from "@roster/config";
import { organizationQuery } from "@/lib/query";

export const customRolesQuery = (organizationId: string) =>
  organizationQuery(
    "roles",
    { organizationId, limit: config.limits.customRoles },
    (api) => api.roles.list,
  );
