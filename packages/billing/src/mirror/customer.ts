import { fingerprintOf } from "@roster/auth/input/fingerprint";
import { HOUR_MS } from "@roster/config/time";
import { systemDb } from "@roster/db/system";
import { isLiveKey, stripe } from "../stripe";
import { forgetCustomer, unlessLost } from "./lost-customer";
import { billingContact } from "./notices";

const accountOf = (organizationId: string) =>
  systemDb().billingAccount.findUnique({ where: { organizationId } });

const asSent = (name: string, email = "") => ({
  sentName: fingerprintOf(name),
  sentEmail: fingerprintOf(email),
});

async function customerAtStripe(organizationId: string) {
  const account = await accountOf(organizationId);
  if (!account) return;
  const customer = await unlessLost(account, () => stripe().customers.retrieve(account.customerId));
  if (!customer?.deleted) return customer;
  await forgetCustomer(account);
}

/** If two are made at once, the first to be stored is used and the other stays empty. */
export async function ensureCustomer(organizationId: string) {
  const db = systemDb();
  const { name, addresses, pageUrl } = await billingContact(db, organizationId);
  if (!(await customerAtStripe(organizationId))) {
    const [email] = addresses;
    const { id } = await stripe().customers.create({ name, email, metadata: { organizationId } });
    await db.billingAccount.createMany({
      data: { organizationId, customerId: id, livemode: isLiveKey(), ...asSent(name, email) },
      skipDuplicates: true,
    });
  }
  const { customerId } = await db.billingAccount.findUniqueOrThrow({ where: { organizationId } });
  return { customer: customerId, pageUrl };
}

/** A checkout expires after a day. */
const CHECKOUT_OVER_MS = 25 * HOUR_MS;

/** Also notes to read the customer afterwards, in case no event tells of the payment. */
export async function customerForCheckout(organizationId: string) {
  const found = await ensureCustomer(organizationId);
  const recheckAt = new Date(Date.now() + CHECKOUT_OVER_MS);
  await systemDb().billingAccount.updateMany({ where: { organizationId }, data: { recheckAt } });
  return found;
}

/** Passes on a new name or address. One that was edited at Stripe yields only to a new billing email. */
export async function updateCustomer(organizationId: string) {
  const account = await accountOf(organizationId);
  const { name, addresses, hasBillingEmail } = await billingContact(systemDb(), organizationId);
  const [email = ""] = addresses;
  const sent = asSent(name, email);
  const isNewEmail = account?.sentEmail !== sent.sentEmail;
  if (!account || (account.sentName === sent.sentName && !isNewEmail)) return;
  const customer = await customerAtStripe(organizationId);
  if (!customer) return;

  const isOurs = (value: string | null | undefined, last: string | null) =>
    !last || fingerprintOf(value ?? "") === last;
  const changes = {
    ...(isOurs(customer.name, account.sentName) && { name }),
    ...((isOurs(customer.email, account.sentEmail) || (isNewEmail && hasBillingEmail)) && {
      email,
    }),
  };
  if (changes.name !== undefined || changes.email !== undefined)
    await stripe().customers.update(customer.id, changes);
  await systemDb().billingAccount.updateMany({ where: { customerId: customer.id }, data: sent });
}
