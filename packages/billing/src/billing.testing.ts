import { env } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { sql } from "@roster/testing/database";
import { createTeam, createUser } from "@roster/testing/people";
import { useStripe } from "@roster/testing/stripe";
import { useMail } from "@roster/testing/worker";

/** Billing is on for this test file, with the stand-in and a worker. */
export async function useBilling() {
  const stripe = await useStripe();
  Object.assign(env(), stripe.settings);
  const mail = await useMail();
  const { account } = stripe;
  const { state } = account;

  async function settle() {
    await stripe.deliverEvents();
    await mail.drain();
  }

  async function reconcile() {
    await sql("SELECT graphile_worker.add_job('reconcile_billing')");
    await mail.drain();
  }

  async function paying(interval = "month") {
    const owner = await createUser();
    const team = await createTeam(owner);
    const subscription = await stripe.subscribe(owner, team, interval);
    subscription.items.data[0].current_period_end = Math.floor(Date.now() / 1000) + 365 * 86_400;
    account.change(subscription.id, { status: "active" });
    await settle();
    const { customer } = subscription;
    return {
      owner,
      team,
      subscription,
      customer: state.customers.find(({ id }) => id === customer),
      plan: async () => (await owner.get(`${team.path}/billing`)).body.plan,
      invoiced: () =>
        state.invoices
          .filter((each) => each.customer === customer && each.total)
          .map(({ total }) => total),
      async addMembers(count) {
        for (let added = 0; added < count; added++)
          await systemDb().member.create({
            data: { organizationId: team.id, userId: (await createUser()).id, role: "member" },
          });
        await settle();
      },
    };
  }

  return { stripe, mail, settle, reconcile, paying };
}
