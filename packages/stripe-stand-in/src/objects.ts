/** Each object is a part of the SDK's own type, so a field that Stripe moves stops compiling. */
import { randomBytes } from "node:crypto";
import type Stripe from "stripe";

export type Customer = Pick<Stripe.Customer, "id" | "object" | "name" | "email">;
export type Price = Pick<
  Stripe.Price,
  "id" | "object" | "currency" | "unit_amount" | "lookup_key" | "metadata" | "tax_behavior"
> & {
  product: string;
  recurring: Pick<Stripe.Price.Recurring, "interval"> | null;
};
export type Item = Pick<
  Stripe.SubscriptionItem,
  "id" | "object" | "quantity" | "current_period_end"
> & { price: Price };
export type Subscription = Pick<
  Stripe.Subscription,
  "id" | "object" | "customer" | "status" | "cancel_at" | "cancel_at_period_end"
> & {
  items: Pick<Stripe.ApiList<Item>, "object" | "data">;
  pending_invoice_item_interval?: Pick<Stripe.Subscription.PendingInvoiceItemInterval, "interval">;
  pending_update?: Pick<Stripe.Subscription.PendingUpdate, "expires_at"> | null;
  latest_invoice?: Invoice;
};
export type Invoice = Pick<
  Stripe.Invoice,
  "id" | "object" | "customer" | "status" | "total" | "currency" | "created" | "hosted_invoice_url"
>;
export type Session = Pick<
  Stripe.Checkout.Session,
  | "id"
  | "object"
  | "customer"
  | "mode"
  | "status"
  | "payment_status"
  | "metadata"
  | "url"
  | "success_url"
  | "cancel_url"
>;

export interface Order {
  price: Price;
  quantity: number;
  trialDays: number;
  takesPromotionCodes?: boolean;
  addsTax?: boolean;
  invoicesPendingEvery?: Subscription["pending_invoice_item_interval"];
}

export interface Terms {
  subscription: string;
  price: Price;
  quantity: number;
  restarts: boolean;
}

export type PortalConfiguration = Pick<Stripe.BillingPortal.Configuration, "id" | "metadata"> & {
  features: Stripe.BillingPortal.ConfigurationCreateParams.Features;
};
type AccountEvent = Pick<Stripe.Event, "id" | "object" | "type" | "created"> & {
  data: { object: object };
};

/** Lists are oldest first. */
export interface State {
  customers: Customer[];
  prices: Price[];
  sessions: Session[];
  subscriptions: Subscription[];
  invoices: Invoice[];
  /** What each checkout session sells. */
  orders: Record<string, Order>;
  products: Pick<Stripe.Product, "id" | "name">[];
  portals: PortalConfiguration[];
  events: AccountEvent[];
  deletedCustomers: string[];
  /** By subscription: prorations that no invoice has yet. */
  pendingCents: Record<string, number>;
  /** By open invoice: the change that paying it brings about. */
  awaitingPayment: Record<string, Terms>;
}

export const emptyState = (): State => ({
  customers: [],
  prices: [],
  sessions: [],
  subscriptions: [],
  invoices: [],
  orders: {},
  products: [],
  portals: [],
  events: [],
  deletedCustomers: [],
  pendingCents: {},
  awaitingPayment: {},
});

export const newId = (prefix: string) => `${prefix}_${randomBytes(12).toString("hex")}`;
export const nowInSeconds = () => Math.floor(Date.now() / 1000);

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly details: { code?: string; param?: string } = {},
  ) {
    super(message);
  }
}

export function find<Found extends { id: string }>(list: Found[], id: string | undefined) {
  const found = list.find((candidate) => candidate.id === id);
  if (!found) throw new Refusal(404, `No such object: ${id}`, { code: "resource_missing" });
  return found;
}
