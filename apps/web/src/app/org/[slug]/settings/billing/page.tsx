import { env } from "@roster/config/env";
import { BillingPage } from "@/features/billing/billing-page";
import { billingQuery } from "@/features/billing/queries";
import { withMessages } from "@/i18n/with-messages";
import { requireOrganization } from "@/lib/server/organization";
import { Prefetched } from "@/lib/server/prefetched";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("shell.pages.billing");

async function Page({ params }: PageProps<"/org/[slug]/settings/billing">) {
  const { id } = await requireOrganization(params, "billing:read");
  return (
    <Prefetched queries={[billingQuery(id)]}>
      <BillingPage usesStandIn={Boolean(env().STRIPE_API_URL)} />
    </Prefetched>
  );
}

export default withMessages(Page, ["billing"]);
