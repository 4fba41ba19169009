import { ShieldCheck } from "lucide-react";
import { getTranslations } from "next-intl/server";
import { FocusPage } from "@/components/focus-page";
import { linkTo } from "@/components/text-link";
import { SecondFactorForm } from "@/features/identity/finish-forms";
import { readIdentityQuery } from "@/features/identity/page-query";
import { withMessages } from "@/i18n/with-messages";
import { withQuery } from "@/lib/paths";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("identity.twoFactor.title");

async function TwoFactorPage({ searchParams }: PageProps<"/two-factor">) {
  const { next } = await readIdentityQuery(searchParams);
  const t = await getTranslations("identity");
  return (
    <FocusPage
      icon={ShieldCheck}
      title={t("twoFactor.title")}
      description={t("twoFactor.description")}
      footer={t.rich("backToSignIn", linkTo(withQuery("/sign-in", { next })))}
    >
      <SecondFactorForm next={next} />
    </FocusPage>
  );
}

export default withMessages(TwoFactorPage, ["identity"]);
