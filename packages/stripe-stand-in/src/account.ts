import type Stripe from "stripe";
import {
  find,
  newId,
  nowInSeconds,
  type Order,
  Refusal,
  type State,
  type Subscription,
} from "./objects";

const DAY_SECONDS = 86_400;

export type Emit = (type: Stripe.Event.Type, object: object) => void;

/** What customers and time do to a Stripe account. */
export class Account {
  constructor(
    readonly state: State,
    readonly url: string,
    private readonly emit: Emit,
  ) {}

  pay(sessionId: string) {
    const session = find(this.state.sessions, sessionId);
    if (session.status !== "open") throw new Refusal(400, `This checkout is ${session.status}.`);
    const order = this.state.orders[sessionId] as Order;
    Object.assign(session, {
      status: "complete",
      payment_status: order.trialDays ? "no_payment_required" : "paid",
    });
    this.invoice(
      String(session.customer),
      order.trialDays ? 0 : (order.price.unit_amount ?? 0) * order.quantity,
      order.price.currency,
    );
    if (session.mode === "subscription") this.subscribe(String(session.customer), order);
    this.emit("checkout.session.completed", session);
    return session;
  }

  change(id: string, changes: Partial<Subscription>) {
    const subscription = find(this.state.subscriptions, id);
    if (subscription.status === "canceled")
      throw new Refusal(400, "This subscription is canceled.");
    Object.assign(subscription, changes);
    this.emit(
      changes.status === "canceled"
        ? "customer.subscription.deleted"
        : "customer.subscription.updated",
      subscription,
    );
    return subscription;
  }

  private subscribe(customer: string, { price, quantity, trialDays }: Order) {
    const days = trialDays || (price.recurring?.interval === "year" ? 365 : 30);
    const item = {
      id: newId("si"),
      object: "subscription_item",
      price,
      quantity,
      current_period_end: nowInSeconds() + days * DAY_SECONDS,
    } as const;
    const subscription: Subscription = {
      id: newId("sub"),
      object: "subscription",
      customer,
      status: trialDays ? "trialing" : "active",
      cancel_at: null,
      cancel_at_period_end: false,
      items: { object: "list", data: [item] },
    };
    this.state.subscriptions.push(subscription);
    this.emit("customer.subscription.created", subscription);
  }

  private invoice(customer: string, total: number, currency: string) {
    const id = newId("in");
    const hosted_invoice_url = `${this.url}/invoice/${id}`;
    this.state.invoices.push({
      id,
      object: "invoice",
      customer,
      status: "paid",
      total,
      currency,
      created: nowInSeconds(),
      hosted_invoice_url,
    });
  }
}
