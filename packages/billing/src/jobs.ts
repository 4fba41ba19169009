export { recordRevenue } from "./console/revenue";
export { deleteCustomer } from "./mirror/delete-customer.job";
export { reconcileBilling } from "./mirror/reconcile.job";
export { syncBilling } from "./mirror/sync.job";
