import { config } from "@roster/config";
import { Notice } from "@roster/ui/notice";
import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import { FocusPage } from "@/components/focus-page";
import { linkTo } from "@/components/text-link";
import { readIdentityQuery } from "@/features/identity/page-query";
import { SignInForm } from "@/features/identity/sign-in-form";
import { withQuery } from "@/lib/paths";
import { oneOf } from "@/lib/query";
import { currentUser } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("identity.signIn.submit");

export default async function SignInPage({ searchParams }: PageProps<"/sign-in">) {
  const { query, next, email } = await readIdentityQuery(searchParams);
  if (await currentUser()) redirect(next);
  const t = await getTranslations("identity.signIn");
  const notice = oneOf(query.notice, ["passwordChanged", "verified"]);

  return (
    <FocusPage
      title={t("title", { product: config.name })}
      footer={t.rich("toSignUp", linkTo(withQuery("/sign-up", { next, email })))}
    >
      {notice && <Notice tone="success">{t(notice)}</Notice>}
      <SignInForm next={next} email={email} />
    </FocusPage>
  );
}
