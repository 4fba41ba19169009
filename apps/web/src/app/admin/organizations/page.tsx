import { Organizations } from "@/features/platform/organizations";
import { requirePlatform } from "@/features/platform/require-platform";
import { platformTitle } from "@/features/platform/title";

export const generateMetadata = platformTitle("platform.organizations.title");

export default async function OrganizationsPage() {
  await requirePlatform("admin");
  return <Organizations />;
}
