import { hasPlans } from "@roster/auth/gate/tenancy";
import { getOrganization } from "@roster/platform/organization-page";
import { OrganizationPage } from "@/features/platform/organization-page";
import { organizationQuery } from "@/features/platform/queries";
import { requirePlatform } from "@/features/platform/require-platform";
import { platformTitle } from "@/features/platform/title";
import { Slot as FeatureSections } from "@/generated/slots/console-organization-page";
import { withMessages } from "@/i18n/with-messages";
import { Prefetched } from "@/lib/server/prefetched";
import { load } from "@/lib/server/request";

export const generateMetadata = platformTitle("platform.organization.title");

async function Page({ params }: PageProps<"/admin/organizations/[id]">) {
  await requirePlatform("admin");
  const organization = await load(getOrganization, await params);
  const { id, name, deletedAt } = organization;
  return (
    <Prefetched queries={[{ ...organizationQuery(id), read: async () => organization }]}>
      <OrganizationPage id={id} hasPlans={hasPlans()}>
        <FeatureSections id={id} name={name} hasPlans={hasPlans()} isDeleted={Boolean(deletedAt)} />
      </OrganizationPage>
    </Prefetched>
  );
}

export default withMessages(Page, ["audit", "platform", "roles"]);
