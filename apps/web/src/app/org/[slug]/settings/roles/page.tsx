import { BuiltInRoles } from "@/features/roles/built-in-roles";
import { CustomRoles } from "@/features/roles/custom-roles";
import { customRolesQuery } from "@/features/roles/queries";
import { withMessages } from "@/i18n/with-messages";
import { requireOrganization } from "@/lib/server/organization";
import { Prefetched } from "@/lib/server/prefetched";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("shell.pages.roles");

async function RolesPage({ params }: PageProps<"/org/[slug]/settings/roles">) {
  const { id, offeredPermissions } = await requireOrganization(params, "member:read");
  return (
    <Prefetched queries={[customRolesQuery(id)]}>
      <CustomRoles />
      <BuiltInRoles permissions={offeredPermissions} />
    </Prefetched>
  );
}

export default withMessages(RolesPage, ["roles"]);
