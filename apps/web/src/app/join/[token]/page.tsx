import { viewJoinLink } from "@roster/auth/join-links/use-join-link";
import { matchLocale, roleLabel } from "@roster/messages";
import { Avatar } from "@roster/ui/avatar";
import { Notice } from "@roster/ui/notice";
import { Ban, Clock, Unlink, Users } from "lucide-react";
import { redirect } from "next/navigation";
import { getLocale, getTranslations } from "next-intl/server";
import { FocusPage } from "@/components/focus-page";
import { LinkButton } from "@/components/link-button";
import { emphasis } from "@/components/rich-text";
import { SignOutButton } from "@/features/identity/sign-out";
import { WayForward } from "@/features/invitee/way-forward";
import { JoinForm } from "@/features/join-links/join-form";
import { organizationPath, otherSignInPath, withQuery } from "@/lib/paths";
import { DrawnFor } from "@/lib/server/drawn-for";
import { currentUser, load } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("joinLinks.page.title");

const CLOSED_ICONS = { unknown: Unlink, expired: Clock, usedUp: Users, revoked: Ban };

export default async function JoinPage({ params }: PageProps<"/join/[token]">) {
  const { token } = await params;
  const next = `/join/${token}`;
  const view = await load(viewJoinLink, { token });
  if (view.state === "member") redirect(organizationPath(view.slug));
  if (view.state === "needsOtherSignIn") redirect(otherSignInPath(next));
  const t = await getTranslations();
  const user = await currentUser();

  if (view.state !== "open") {
    return (
      <FocusPage
        icon={CLOSED_ICONS[view.state]}
        title={t(`joinLinks.page.closed.${view.state}`)}
        description={t("joinLinks.page.askForAnother")}
      >
        <WayForward isSignedIn={Boolean(user)} />
      </FocusPage>
    );
  }

  const { organizationName: organization } = view;
  const role = roleLabel(view.role, matchLocale(await getLocale()));
  return (
    <FocusPage
      media={<Avatar name={organization} size="lg" square />}
      title={t("invitee.title", { organization })}
      description={t.rich("joinLinks.page.offer", { role, ...emphasis })}
      footer={user && t.rich("identity.signedInAs", { email: user.email, ...emphasis })}
    >
      <DrawnFor />
      <div className="grid gap-2">
        {user ? (
          <>
            <JoinForm token={token} label={t("joinLinks.page.join")} />
            <SignOutButton destination="here" size="lg">
              {t("invitee.wrongAccount.switch")}
            </SignOutButton>
          </>
        ) : (
          <>
            {view.makesNoAccounts ? (
              <Notice>{t("joinLinks.page.noAccounts")}</Notice>
            ) : (
              <LinkButton href={withQuery("/sign-up", { next })} variant="primary" size="lg">
                {t("joinLinks.page.signUp")}
              </LinkButton>
            )}
            <LinkButton href={withQuery("/sign-in", { next })} size="lg">
              {t("identity.signIn.submit")}
            </LinkButton>
          </>
        )}
      </div>
    </FocusPage>
  );
}
