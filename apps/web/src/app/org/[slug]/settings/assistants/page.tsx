import { mcpUrl } from "@roster/mcp/addresses";
import { Assistants } from "@/features/mcp/assistants";
import { assistantRuleQuery, assistantsQuery } from "@/features/mcp/queries";
import { withMessages } from "@/i18n/with-messages";
import { requireOrganization } from "@/lib/server/organization";
import { Prefetched } from "@/lib/server/prefetched";
import { readQuery } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("assistants.title");

async function AssistantsPage({
  params,
  searchParams,
}: PageProps<"/org/[slug]/settings/assistants">) {
  const { id } = await requireOrganization(params, "assistant:use");
  const { cursor } = await readQuery(searchParams);
  return (
    <Prefetched queries={[assistantRuleQuery(id), assistantsQuery(id, cursor)]}>
      <Assistants url={mcpUrl()} />
    </Prefetched>
  );
}

export default withMessages(AssistantsPage, ["assistants"]);
