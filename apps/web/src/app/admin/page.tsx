import { requirePlatform } from "@/features/platform/require-platform";
import { platformTitle } from "@/features/platform/title";
import { Users } from "@/features/platform/users";

export const generateMetadata = platformTitle("platform.users.title");

export default async function UsersPage() {
  return <Users viewerId={(await requirePlatform("admin")).id} />;
}
