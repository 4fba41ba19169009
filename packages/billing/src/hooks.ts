import { before } from "@roster/auth/hooks";

export const cancelSubscription = before("organization.deleted", async (deletion) => {
  // Every process loads the hooks, and few need Stripe's SDK.
  const { cancelBilling } = await import("./mirror/cancel");
  await cancelBilling(deletion.organizationId, deletion.rehearse);
});
