import { getMe } from "@roster/auth/me/get-me";
import { redirect } from "next/navigation";
import { organizationPath } from "@/lib/paths";
import { load } from "@/lib/server/request";

export default async function DashboardPage() {
  const { organizations, activeOrganizationId } = await load(getMe, undefined);
  const active = organizations.find(({ id }) => id === activeOrganizationId);
  redirect(active ? organizationPath(active.slug) : "/organizations");
}
