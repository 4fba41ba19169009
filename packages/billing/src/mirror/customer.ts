import { systemDb } from "@roster/db/system";
import { stripe } from "../stripe";
import { billingContact } from "./notices";

/** If two are made at once, the first to be stored is used and the other stays empty. */
export async function ensureCustomer(organizationId: string) {
  const db = systemDb();
  const { name, addresses, pageUrl } = await billingContact(db, organizationId);
  if (!(await db.billingAccount.count({ where: { organizationId } }))) {
    const { id } = await stripe().customers.create({
      name,
      email: addresses[0],
      metadata: { organizationId },
    });
    await db.billingAccount.createMany({
      data: { organizationId, customerId: id },
      skipDuplicates: true,
    });
  }
  const { customerId } = await db.billingAccount.findUniqueOrThrow({ where: { organizationId } });
  return { customer: customerId, pageUrl };
}
