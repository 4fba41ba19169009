import { WEBHOOK_EVENTS } from "@roster/webhooks/endpoint";
import { endpointsQuery } from "@/features/webhooks/queries";
import { Webhooks } from "@/features/webhooks/webhooks";
import { withMessages } from "@/i18n/with-messages";
import { requireOrganization } from "@/lib/server/organization";
import { Prefetched } from "@/lib/server/prefetched";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("webhooks.title");

async function WebhooksPage({ params }: PageProps<"/org/[slug]/settings/webhooks">) {
  const { id } = await requireOrganization(params, "webhook:manage");
  return (
    <Prefetched queries={[endpointsQuery(id)]}>
      <Webhooks events={WEBHOOK_EVENTS} />
    </Prefetched>
  );
}

export default withMessages(WebhooksPage, ["webhooks"]);
