import { FailedJobs } from "@/features/platform/failed-jobs";
import { requirePlatform } from "@/features/platform/require-platform";
import { platformTitle } from "@/features/platform/title";
import { withMessages } from "@/i18n/with-messages";

export const generateMetadata = platformTitle("platform.jobs.title");

async function FailedJobsPage() {
  return <FailedJobs mayRetry={(await requirePlatform("developer")).isAdmin} />;
}

export default withMessages(FailedJobsPage, ["platform"]);
