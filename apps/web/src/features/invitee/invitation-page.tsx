import type { InvitationView } from "@roster/auth/invitations/invitee/view-invitation";
import { Avatar } from "@roster/ui/avatar";
import { Ban, CircleCheck, CircleX, Clock, Mail, Unlink, UserRoundX } from "lucide-react";
import { useTranslations } from "next-intl";
import { FocusPage } from "@/components/focus-page";
import { LinkButton } from "@/components/link-button";
import { emphasis } from "@/components/rich-text";
import { linkTo } from "@/components/text-link";
import { OtherMethods } from "@/features/identity/other-methods";
import { SignInForm } from "@/features/identity/sign-in-form";
import { SignOutButton } from "@/features/identity/sign-out";
import { withQuery } from "@/lib/paths";
import { useRoleLabel } from "@/lib/use-role-label";
import { AnswerButtons } from "./answer-buttons";
import { JoinForms } from "./join-forms";
import { WayForward } from "./way-forward";

const CLOSED_ICONS = { expired: Clock, revoked: Ban, declined: CircleX, accepted: CircleCheck };

interface InvitationPageProps {
  id: string;
  view: Exclude<InvitationView, { state: "member" | "needsOtherSignIn" }>;
  isSignedIn: boolean;
}

export function InvitationPage({ id, view, isSignedIn }: InvitationPageProps) {
  const t = useTranslations();
  const roleLabel = useRoleLabel();
  const next = `/accept-invitation/${id}`;

  switch (view.state) {
    case "unknown":
      return (
        <FocusPage
          icon={Unlink}
          title={t("invitee.unknown.title")}
          description={t("invitee.unknown.description")}
        >
          <WayForward isSignedIn={isSignedIn} />
        </FocusPage>
      );

    case "needsSignIn":
      return (
        <FocusPage
          icon={Mail}
          title={t("invitee.needsSignIn.title")}
          description={t("invitee.needsSignIn.description")}
          footer={t.rich("identity.signIn.toSignUp", linkTo(withQuery("/sign-up", { next })))}
        >
          <SignInForm next={next} />
          <OtherMethods next={next} />
        </FocusPage>
      );

    case "wrongAccount": {
      const { signedInAs, invitedEmail = "" } = view;
      const description = `invitee.wrongAccount.${invitedEmail ? "named" : "unnamed"}` as const;
      return (
        <FocusPage
          icon={UserRoundX}
          title={t("invitee.wrongAccount.title")}
          description={t.rich(description, { signedInAs, invitedEmail, ...emphasis })}
        >
          <div className="grid gap-2">
            <SignOutButton destination="here" variant="primary" size="lg">
              {t("invitee.wrongAccount.switch")}
            </SignOutButton>
            <LinkButton href="/dashboard" prefetch={false} size="lg">
              {t("common.toDashboard")}
            </LinkButton>
          </div>
        </FocusPage>
      );
    }

    case "answer":
    case "signIn":
    case "signUp": {
      const { email, organizationName: organization, inviterName, role } = view.offer;
      const inviter = inviterName ?? t("invitee.someone");
      return (
        <FocusPage
          media={<Avatar name={organization} size="lg" square />}
          title={t("invitee.title", { organization })}
          description={t.rich("invitee.offer", { inviter, role: roleLabel(role), ...emphasis })}
          footer={isSignedIn && t.rich("identity.signedInAs", { email, ...emphasis })}
        >
          {view.state === "answer" ? (
            <div className="grid gap-2">
              <AnswerButtons id={id} size="lg" />
            </div>
          ) : (
            <>
              <JoinForms id={id} email={email} initial={view.state} />
              <OtherMethods next={next} email={email} isNew={view.state === "signUp"} />
            </>
          )}
        </FocusPage>
      );
    }

    default: {
      const { email, organizationName: organization } = view.offer;
      const key = view.state === "accepted" && !isSignedIn ? "acceptedSignedOut" : view.state;
      return (
        <FocusPage
          icon={CLOSED_ICONS[view.state]}
          title={t(`invitee.${view.state}.title`)}
          description={t.rich(`invitee.${key}.description`, { organization, ...emphasis })}
        >
          <WayForward
            isSignedIn={isSignedIn}
            signInPath={withQuery("/sign-in", view.state === "accepted" ? { next, email } : {})}
          />
        </FocusPage>
      );
    }
  }
}
