import { config } from "@roster/config";
import { useFormatter } from "next-intl";

/** Formats an amount in the currency's smallest unit, as Stripe counts. */
export function useMoney() {
  const format = useFormatter();
  return (amount: number, currency: string = config.currency) => {
    const { maximumFractionDigits = 2 } = new Intl.NumberFormat("en", {
      style: "currency",
      currency,
    }).resolvedOptions();
    return format.number(amount / 10 ** maximumFractionDigits, { style: "currency", currency });
  };
}
