import { env } from "@roster/config/env";
import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import { FocusPage } from "@/components/focus-page";
import { linkTo } from "@/components/text-link";
import { OtherMethods } from "@/features/identity/other-methods";
import { readIdentityQuery } from "@/features/identity/page-query";
import { SignUpForm } from "@/features/identity/sign-up-form";
import { WaitlistForm } from "@/features/identity/waitlist-form";
import { Slot as LegalNotice } from "@/generated/slots/sign-up-notice";
import { withMessages } from "@/i18n/with-messages";
import { withQuery } from "@/lib/paths";
import { currentUser } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("identity.signUp.title");

async function SignUpPage({ searchParams }: PageProps<"/sign-up">) {
  const { query, next, email } = await readIdentityQuery(searchParams);
  if (await currentUser()) redirect(next);
  const t = await getTranslations("identity");
  const { SIGN_UP, TENANCY_MODE } = env();
  const isInvitee = next.startsWith("/accept-invitation/");
  const hasLink = next.startsWith("/join/");
  const toSignIn = t.rich("signUp.toSignIn", linkTo(withQuery("/sign-in", { next, email })));

  // This only chooses the form. Who may sign up is decided when it is sent.
  if (SIGN_UP === "waitlist" && !query.invited && !isInvitee && !hasLink) {
    return (
      <FocusPage
        title={t("waitlist.title")}
        description={t("waitlist.description")}
        footer={toSignIn}
      >
        <WaitlistForm email={email} />
        <p className="text-center text-muted-foreground">
          {t.rich(
            "waitlist.toSignUp",
            linkTo(withQuery("/sign-up", { invited: "1", next, email })),
          )}
        </p>
        <LegalNotice about="waitlist" />
      </FocusPage>
    );
  }

  return (
    <FocusPage
      title={t("signUp.title")}
      description={SIGN_UP !== "open" && !hasLink && t("signUp.invitedOnly")}
      footer={toSignIn}
    >
      <SignUpForm next={next} email={email} offersTeam={TENANCY_MODE === "teams" && !isInvitee} />
      <OtherMethods next={next} email={email} isNew />
    </FocusPage>
  );
}

export default withMessages(SignUpPage, ["identity"]);
