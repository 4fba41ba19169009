export { deleteCustomer } from "./mirror/delete-customer.job";
export { reconcileBilling, syncBilling } from "./mirror/sync.job";
