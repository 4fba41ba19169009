import { REFUSAL_COOKIE } from "@roster/auth/identity/refusal-page";
import { config } from "@roster/config";
import { env } from "@roster/config/env";
import { Notice } from "@roster/ui/notice";
import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import { FocusPage } from "@/components/focus-page";
import { linkTo } from "@/components/text-link";
import { OtherMethods } from "@/features/identity/other-methods";
import { readIdentityQuery } from "@/features/identity/page-query";
import { SignInError } from "@/features/identity/sign-in-error";
import { SignInForm } from "@/features/identity/sign-in-form";
import { withMessages } from "@/i18n/with-messages";
import { withQuery } from "@/lib/paths";
import { oneOf } from "@/lib/query";
import { currentUser } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("identity.signIn.submit");

async function SignInPage({ searchParams }: PageProps<"/sign-in">) {
  const { query, next, email } = await readIdentityQuery(searchParams);
  const user = await currentUser();
  // Someone who is signed in may still need to prove it again, or to hear why SSO refused them.
  if (user && !query.again && !query.error) redirect(next);
  const t = await getTranslations("identity.signIn");
  const needsOther = Boolean(user?.confinedTo && query.again);
  const notice = oneOf(query.notice, ["passwordChanged", "verified"]);
  const refusal = query.error === "refused" && (await cookies()).get(REFUSAL_COOKIE)?.value;

  return (
    <FocusPage
      title={t("title", { product: config.name })}
      footer={t.rich(
        env().SIGN_UP === "waitlist" ? "toWaitlist" : "toSignUp",
        linkTo(withQuery("/sign-up", { next, email })),
      )}
    >
      {notice && <Notice tone="success">{t(notice)}</Notice>}
      {needsOther && <Notice>{t("otherMethod")}</Notice>}
      {refusal ? (
        <Notice tone="destructive">{refusal}</Notice>
      ) : (
        <SignInError error={query.error} />
      )}
      <SignInForm next={next} email={user?.email ?? email} />
      <OtherMethods next={next} email={user?.email ?? email} withoutSso={needsOther} />
    </FocusPage>
  );
}

export default withMessages(SignInPage, ["identity"]);
