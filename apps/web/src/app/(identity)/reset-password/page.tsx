import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import { FocusPage } from "@/components/focus-page";
import { linkTo } from "@/components/text-link";
import { readIdentityQuery } from "@/features/identity/page-query";
import { ResetPasswordForm } from "@/features/identity/reset-password-form";
import { withMessages } from "@/i18n/with-messages";
import { withQuery } from "@/lib/paths";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("identity.reset.title");

async function ResetPasswordPage({ searchParams }: PageProps<"/reset-password">) {
  const { query, next } = await readIdentityQuery(searchParams);
  if (!query.token) redirect(withQuery("/forgot-password", { notice: "deadLink", next }));
  const t = await getTranslations("identity.reset");

  return (
    <FocusPage
      title={t("title")}
      description={t("description")}
      footer={t.rich("newLink", linkTo(withQuery("/forgot-password", { next })))}
    >
      <ResetPasswordForm token={query.token} next={next} />
    </FocusPage>
  );
}

export default withMessages(ResetPasswordPage, ["identity"]);
