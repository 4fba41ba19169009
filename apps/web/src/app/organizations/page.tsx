import { getMe } from "@roster/auth/me/get-me";
import { getTranslations } from "next-intl/server";
import { Logo } from "@/components/logo";
import { Page } from "@/components/page";
import { SignOutButton } from "@/features/identity/sign-out";
import { ReceivedInvitations } from "@/features/invitee/received-invitations";
import { OrganizationList } from "@/features/organizations/organization-list";
import { load } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("organizations.title");

export default async function OrganizationsPage() {
  const { user, organizations, invitations } = await load(getMe, undefined);
  const t = await getTranslations();
  return (
    <>
      <header className="flex h-14 items-center justify-between px-4">
        <Logo />
        <SignOutButton variant="ghost">{t("identity.signOut")}</SignOutButton>
      </header>
      <main>
        <Page
          narrow
          title={t("organizations.title")}
          description={t("organizations.description", { email: user.email })}
        >
          <ReceivedInvitations invitations={invitations} />
          <OrganizationList organizations={organizations} />
        </Page>
      </main>
    </>
  );
}
