import { hasPlans } from "@roster/auth/gate/tenancy";
import { Growth, Health } from "@/features/platform/overview";
import { healthQuery, overviewQuery } from "@/features/platform/queries";
import { requirePlatform } from "@/features/platform/require-platform";
import { platformTitle } from "@/features/platform/title";
import { Slot as FeatureFigures } from "@/generated/slots/console-overview";
import { withMessages } from "@/i18n/with-messages";
import { Prefetched } from "@/lib/server/prefetched";

export const generateMetadata = platformTitle("platform.overview.title");

async function OverviewPage() {
  await requirePlatform("admin");
  return (
    <Prefetched queries={[overviewQuery, healthQuery]}>
      <div className="grid grid-cols-1 gap-4 md:grid-cols-2">
        <Growth />
        <FeatureFigures hasPlans={hasPlans()} />
        <Health />
      </div>
    </Prefetched>
  );
}

export default withMessages(OverviewPage, ["platform"]);
