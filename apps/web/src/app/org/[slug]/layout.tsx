import { LiveUpdates } from "@/features/live/live-updates";
import { OrganizationProvider } from "@/features/organizations/organization-context";
import { Shell } from "@/features/shell/shell";
import { requireOrganization } from "@/lib/server/organization";

export default async function OrganizationLayout({ params, children }: LayoutProps<"/org/[slug]">) {
  const organization = await requireOrganization(params);
  return (
    <OrganizationProvider organization={organization}>
      <LiveUpdates />
      <Shell>{children}</Shell>
    </OrganizationProvider>
  );
}
