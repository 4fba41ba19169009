import { hasPlans } from "@roster/auth/gate/tenancy";
import { Organizations } from "@/features/platform/organizations";
import { requirePlatform } from "@/features/platform/require-platform";
import { platformTitle } from "@/features/platform/title";
import { withMessages } from "@/i18n/with-messages";

export const generateMetadata = platformTitle("platform.organizations.title");

async function OrganizationsPage() {
  await requirePlatform("admin");
  return <Organizations hasPlans={hasPlans()} />;
}

export default withMessages(OrganizationsPage, ["platform", "roles"]);
