import { Unlink } from "lucide-react";
import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import { FocusPage } from "@/components/focus-page";
import { linkTo } from "@/components/text-link";
import { MailLinkForm } from "@/features/identity/mail-link-form";
import { readIdentityQuery } from "@/features/identity/page-query";
import { withMessages } from "@/i18n/with-messages";
import { withQuery } from "@/lib/paths";
import { currentUser } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("identity.deadLink.title");

/** Where the link in the verification mail ends up. */
async function VerifiedPage({ searchParams }: PageProps<"/verified">) {
  const { query, next } = await readIdentityQuery(searchParams);
  if (!query.error) {
    // There is no session when the link was opened before, by a mail scanner for instance.
    redirect((await currentUser()) ? next : withQuery("/sign-in", { notice: "verified", next }));
  }
  const t = await getTranslations("identity");

  return (
    <FocusPage
      icon={Unlink}
      title={t("deadLink.title")}
      description={t("deadLink.description")}
      footer={t.rich("backToSignIn", linkTo(withQuery("/sign-in", { next })))}
    >
      <MailLinkForm purpose="verify" next={next} />
    </FocusPage>
  );
}

export default withMessages(VerifiedPage, ["identity"]);
