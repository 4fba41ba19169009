import { config } from "@roster/config";
import { getTranslations } from "next-intl/server";
import { FocusPage } from "@/components/focus-page";
import { linkTo } from "@/components/text-link";
import { MagicLinkButton } from "@/features/identity/finish-forms";
import { MailLinkForm } from "@/features/identity/mail-link-form";
import { readIdentityQuery } from "@/features/identity/page-query";
import { withMessages } from "@/i18n/with-messages";
import { withQuery } from "@/lib/paths";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("identity.magicLink.title");

/** Asks for a link, and is where the link leads. Only the button uses it up. */
async function MagicLinkPage({ searchParams }: PageProps<"/magic-link">) {
  const { query, next, email } = await readIdentityQuery(searchParams);
  const t = await getTranslations("identity");
  return query.token ? (
    <FocusPage
      title={t("signIn.title", { product: config.name })}
      description={t("magicLink.ready")}
      footer={t.rich("reset.newLink", linkTo(withQuery("/magic-link", { next })))}
    >
      <MagicLinkButton token={query.token} next={next} />
    </FocusPage>
  ) : (
    <FocusPage
      title={t("magicLink.title")}
      description={t("magicLink.description")}
      footer={t.rich("backToSignIn", linkTo(withQuery("/sign-in", { next, email })))}
    >
      <MailLinkForm purpose="magic" next={next} email={email} />
    </FocusPage>
  );
}

export default withMessages(MagicLinkPage, ["identity"]);
