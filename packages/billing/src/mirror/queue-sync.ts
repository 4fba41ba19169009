import { systemDb } from "@roster/db/system";

/** Several that wait for one organization become one. */
export async function queueSync(organizationId: string) {
  await systemDb().$executeRaw`SELECT app.queue_billing_sync(${organizationId})`;
}
