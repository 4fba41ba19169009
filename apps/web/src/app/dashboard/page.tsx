import { getMe } from "@roster/auth/me/get-me";
import { redirect } from "next/navigation";
import { ALL_PAGES } from "@/features/shell/navigation";
import { organizationPath } from "@/lib/paths";
import { load, readQuery } from "@/lib/server/request";

/** `?page=billing` leads to that page of the active organization. */
export default async function DashboardPage({ searchParams }: PageProps<"/dashboard">) {
  const { organizations, activeOrganizationId } = await load(getMe, undefined);
  const { page } = await readQuery(searchParams);
  const active = organizations.find(({ id }) => id === activeOrganizationId);
  redirect(
    active
      ? organizationPath(active.slug, ALL_PAGES.find(({ name }) => name === page)?.path)
      : "/organizations",
  );
}
