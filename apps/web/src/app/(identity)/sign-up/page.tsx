import { env } from "@roster/config/env";
import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import { FocusPage } from "@/components/focus-page";
import { linkTo } from "@/components/text-link";
import { OtherMethods } from "@/features/identity/other-methods";
import { readIdentityQuery } from "@/features/identity/page-query";
import { SignUpForm } from "@/features/identity/sign-up-form";
import { withMessages } from "@/i18n/with-messages";
import { withQuery } from "@/lib/paths";
import { currentUser } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("identity.signUp.title");

async function SignUpPage({ searchParams }: PageProps<"/sign-up">) {
  const { next, email } = await readIdentityQuery(searchParams);
  if (await currentUser()) redirect(next);
  const t = await getTranslations("identity.signUp");
  const offersTeam = env().TENANCY_MODE === "teams" && !next.startsWith("/accept-invitation/");

  return (
    <FocusPage
      title={t("title")}
      footer={t.rich("toSignIn", linkTo(withQuery("/sign-in", { next, email })))}
    >
      <SignUpForm next={next} email={email} offersTeam={offersTeam} />
      <OtherMethods next={next} email={email} isNew />
    </FocusPage>
  );
}

export default withMessages(SignUpPage, ["identity"]);
