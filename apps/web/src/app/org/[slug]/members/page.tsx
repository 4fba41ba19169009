import { MemberList } from "@/features/members/member-list";
import { membersQuery } from "@/features/members/queries";
import { customRolesQuery } from "@/features/roles/queries";
import { requireOrganization } from "@/lib/server/organization";
import { Prefetched } from "@/lib/server/prefetched";
import { readQuery } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("members.title");

export default async function MembersPage({
  params,
  searchParams,
}: PageProps<"/org/[slug]/members">) {
  const { id } = await requireOrganization(params);
  return (
    <Prefetched queries={[membersQuery(id, await readQuery(searchParams)), customRolesQuery(id)]}>
      <MemberList />
    </Prefetched>
  );
}
