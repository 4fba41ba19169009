import { getTranslations } from "next-intl/server";
import { Page } from "@/components/page";
import { AuditExport } from "@/features/audit/audit-export";
import { AuditLog } from "@/features/audit/audit-log";
import { auditQuery } from "@/features/audit/queries";
import { withMessages } from "@/i18n/with-messages";
import { requireOrganization } from "@/lib/server/organization";
import { Prefetched } from "@/lib/server/prefetched";
import { readQuery } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("audit.title");

async function AuditPage({ params, searchParams }: PageProps<"/org/[slug]/audit">) {
  const { id, name } = await requireOrganization(params, "audit:read");
  const t = await getTranslations("audit");
  return (
    <Prefetched queries={[auditQuery(id, await readQuery(searchParams))]}>
      <Page title={t("title")} description={t("description", { name })} actions={<AuditExport />}>
        <AuditLog />
      </Page>
    </Prefetched>
  );
}

export default withMessages(AuditPage, ["audit", "roles"]);
