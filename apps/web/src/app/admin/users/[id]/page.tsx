import { hasPlans } from "@roster/auth/gate/tenancy";
import { getUser } from "@roster/platform/user-page";
import { userQuery } from "@/features/platform/queries";
import { requirePlatform } from "@/features/platform/require-platform";
import { platformTitle } from "@/features/platform/title";
import { UserPage } from "@/features/platform/user-page";
import { withMessages } from "@/i18n/with-messages";
import { Prefetched } from "@/lib/server/prefetched";
import { load } from "@/lib/server/request";

export const generateMetadata = platformTitle("platform.user.title");

async function Page({ params }: PageProps<"/admin/users/[id]">) {
  const viewer = await requirePlatform("admin");
  const user = await load(getUser, await params);
  return (
    <Prefetched queries={[{ ...userQuery(user.id), read: async () => user }]}>
      <UserPage id={user.id} isSelf={user.id === viewer.id} hasPlans={hasPlans()} />
    </Prefetched>
  );
}

export default withMessages(Page, ["account", "platform", "roles"]);
