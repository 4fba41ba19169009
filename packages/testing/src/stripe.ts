import { handleStripeEvent } from "@roster/api/stripe";
import { startStandIn } from "@roster/stripe-stand-in/server";
import { afterAll, onTestFinished } from "vitest";
import { ORIGIN } from "./http";

export const postEvent = ({ body, signature }) =>
  handleStripeEvent(
    new Request(`${ORIGIN}/api/stripe/webhook`, {
      method: "POST",
      body,
      headers: { "stripe-signature": signature },
    }),
  );

/** The stand-in for this test file. Its events wait in `events` until a test delivers them. */
export async function useStripe() {
  const events = [];
  let fault;
  const { account, variables, close } = await startStandIn({
    deliver: (event) => events.push(event),
    interfere: async (route, answer) => (fault ? fault(route, answer) : answer()),
  });
  afterAll(close);
  const pay = (url) => account.pay(url.split("/").at(-1));

  return {
    account,
    events,
    pay,
    settings: { ...variables, BILLING_ENABLED: true },
    deliverEvents: () => Promise.all(events.splice(0).map(postEvent)),
    /** Pays for Pro without telling the app, and returns Stripe's subscription. */
    async subscribe(by, team, interval = "month") {
      pay((await by.post(`${team.path}/billing/checkout`, { plan: "pro", interval })).body.url);
      return account.state.subscriptions.at(-1);
    },
    interfere(how) {
      fault = how;
      onTestFinished(() => {
        fault = undefined;
      });
    },
  };
}
