import { env } from "@roster/config/env";
import { ApiKeys } from "@/features/api-keys/api-keys";
import { apiKeysQuery } from "@/features/api-keys/queries";
import { publicPages } from "@/features/public/pages";
import { withMessages } from "@/i18n/with-messages";
import { requireOrganization } from "@/lib/server/organization";
import { Prefetched } from "@/lib/server/prefetched";
import { readQuery } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("apiKeys.title");

async function ApiKeysPage({ params, searchParams }: PageProps<"/org/[slug]/settings/api-keys">) {
  const { id } = await requireOrganization(params, "apiKey:manage");
  const reference = publicPages().find(({ href }) => href === "/api-reference");
  return (
    <Prefetched queries={[apiKeysQuery(id, await readQuery(searchParams))]}>
      <ApiKeys origin={env().APP_URL} referenceUrl={reference?.href} />
    </Prefetched>
  );
}

export default withMessages(ApiKeysPage, ["apiKeys", "roles"]);
