import { openOrganization } from "@roster/auth/me/open-organization";
import { ShieldAlert } from "lucide-react";
import { notFound, redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import { FocusPage } from "@/components/focus-page";
import { LinkButton } from "@/components/link-button";
import { linkTo } from "@/components/text-link";
import { Slot as RequiredSignIn } from "@/generated/slots/required-sign-in";
import { organizationPath } from "@/lib/paths";
import { load } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("identity.required.pageTitle");

/** For a member whose session lacks what the organization requires. */
export default async function RequiredPage({ params }: PageProps<"/required/[slug]">) {
  const organization = await load(openOrganization, await params);
  if (!organization) notFound();
  const { name, slug, unmetRule, viewer } = organization;
  if (!unmetRule) redirect(organizationPath(slug));
  const t = await getTranslations("identity.required");

  return (
    <FocusPage
      icon={ShieldAlert}
      title={t(`${unmetRule}.title`, { name })}
      description={t(`${unmetRule}.description`)}
      footer={t.rich("elsewhere", linkTo("/organizations"))}
    >
      {unmetRule === "ssoRequired" ? (
        <RequiredSignIn next={organizationPath(slug)} email={viewer.email} />
      ) : (
        <LinkButton href="/account/security" variant="primary" size="lg">
          {t("twoFactorRequired.action")}
        </LinkButton>
      )}
    </FocusPage>
  );
}
