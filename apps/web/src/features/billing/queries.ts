import type { Api } from "@/lib/query";
import { organizationQuery } from "@/lib/query";

export const billingQuery = (organizationId: string) =>
  organizationQuery("billing", { organizationId }, (api) => api.billing.get);

export const invoicesQuery = (organizationId: string) =>
  organizationQuery("invoices", { organizationId }, (api) => api.billing.invoices);

export const ledgerQuery = (organizationId: string, cursor?: string) =>
  organizationQuery("ledger", { organizationId, cursor, limit: 10 }, (api) => api.credits.list);

export const revenueQuery = {
  key: ["platform", "revenue"],
  read: (api: Api) => api.billingConsole.getRevenue(),
};

export const consoleAccountQuery = (id: string) => ({
  key: ["platform", "billing", id],
  read: (api: Api) => api.billingConsole.getAccount({ id }),
});
