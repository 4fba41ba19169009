import { getTranslations } from "next-intl/server";
import { FocusPage } from "@/components/focus-page";
import { linkTo } from "@/components/text-link";
import { readIdentityQuery } from "@/features/identity/page-query";
import { SsoForm } from "@/features/sso/sso-form";
import { withMessages } from "@/i18n/with-messages";
import { withQuery } from "@/lib/paths";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("identity.sso.title");

async function SsoPage({ searchParams }: PageProps<"/sso">) {
  const { next, email } = await readIdentityQuery(searchParams);
  const t = await getTranslations("identity");
  return (
    <FocusPage
      title={t("sso.title")}
      description={t("sso.description")}
      footer={t.rich("backToSignIn", linkTo(withQuery("/sign-in", { next, email })))}
    >
      <SsoForm next={next} email={email} />
    </FocusPage>
  );
}

export default withMessages(SsoPage, ["identity"]);
