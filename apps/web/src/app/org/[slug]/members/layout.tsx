import { getTranslations } from "next-intl/server";
import { Page } from "@/components/page";
import { InviteButton } from "@/features/invitations/invite-button";
import { MemberTabs } from "@/features/members/member-tabs";
import { overviewQuery } from "@/features/organizations/queries";
import { withMessages } from "@/i18n/with-messages";
import { requireOrganization } from "@/lib/server/organization";
import { Prefetched } from "@/lib/server/prefetched";

async function MembersLayout({ params, children }: LayoutProps<"/org/[slug]/members">) {
  const { id, name } = await requireOrganization(params, "member:read");
  const t = await getTranslations("members");
  return (
    <Prefetched queries={[overviewQuery(id)]}>
      <Page title={t("title")} description={t("description", { name })} actions={<InviteButton />}>
        <div className="grid grid-cols-1 gap-4">
          <MemberTabs />
          {children}
        </div>
      </Page>
    </Prefetched>
  );
}

export default withMessages(MembersLayout, ["invitations", "roles"]);
