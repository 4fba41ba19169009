import { credentials } from "@roster/auth/hooks";
import { endpointTarget } from "./endpoint";

export const endpoints = credentials({
  permission: "webhook:manage",
  action: "webhook.revoke",
  async find(db, where) {
    const found = await db.webhookEndpoint.findMany({ where: { ...where, enabled: true } });
    return found.map((each) => ({
      organizationId: each.organizationId,
      target: endpointTarget(each),
    }));
  },
  revoke: (db, where) => db.webhookEndpoint.updateMany({ where, data: { enabled: false } }),
});
