import { requirePlatform } from "@/features/platform/require-platform";
import { platformTitle } from "@/features/platform/title";
import { Users } from "@/features/platform/users";
import { withMessages } from "@/i18n/with-messages";

export const generateMetadata = platformTitle("platform.users.title");

async function UsersPage() {
  return <Users viewerId={(await requirePlatform("admin")).id} />;
}

export default withMessages(UsersPage, ["platform"]);
