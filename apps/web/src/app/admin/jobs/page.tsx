import { FailedJobs } from "@/features/platform/failed-jobs";
import { requirePlatform } from "@/features/platform/require-platform";
import { platformTitle } from "@/features/platform/title";

export const generateMetadata = platformTitle("platform.jobs.title");

export default async function FailedJobsPage() {
  return <FailedJobs mayRetry={(await requirePlatform("developer")).isAdmin} />;
}
