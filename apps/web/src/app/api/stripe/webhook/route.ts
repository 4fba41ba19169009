export { handleStripeEvent as POST } from "@roster/api/stripe";
