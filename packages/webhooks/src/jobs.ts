export { clearOldDeliveries, deliverWebhook } from "./deliver-webhook.job";
