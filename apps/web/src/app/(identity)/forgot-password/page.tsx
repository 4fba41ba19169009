import { Notice } from "@roster/ui/notice";
import { getTranslations } from "next-intl/server";
import { FocusPage } from "@/components/focus-page";
import { linkTo } from "@/components/text-link";
import { MailLinkForm } from "@/features/identity/mail-link-form";
import { readIdentityQuery } from "@/features/identity/page-query";
import { withMessages } from "@/i18n/with-messages";
import { withQuery } from "@/lib/paths";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("identity.forgot.title");

async function ForgotPasswordPage({ searchParams }: PageProps<"/forgot-password">) {
  const { query, next, email } = await readIdentityQuery(searchParams);
  const t = await getTranslations("identity");

  return (
    <FocusPage
      title={t("forgot.title")}
      description={t("forgot.description")}
      footer={t.rich("backToSignIn", linkTo(withQuery("/sign-in", { next, email })))}
    >
      {query.notice === "deadLink" && <Notice tone="warning">{t("forgot.deadLink")}</Notice>}
      <MailLinkForm purpose="reset" next={next} email={email} />
    </FocusPage>
  );
}

export default withMessages(ForgotPasswordPage, ["identity"]);
