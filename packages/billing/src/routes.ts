import { z } from "zod";

export const billingPath = "/organizations/{organizationId}/billing";

/** A page at Stripe, for the browser to go to. */
export const redirectSchema = z.object({ url: z.string() });
