import { viewConfirmation } from "@roster/auth/identity/confirm-address";
import { MailCheck } from "lucide-react";
import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import { FocusPage } from "@/components/focus-page";
import { emphasis } from "@/components/rich-text";
import { ConfirmAddressForm } from "@/features/identity/confirm-address-form";
import { readIdentityQuery } from "@/features/identity/page-query";
import { Slot as LegalNotice } from "@/generated/slots/sign-up-notice";
import { withMessages } from "@/i18n/with-messages";
import { withQuery } from "@/lib/paths";
import { load } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("identity.confirm.title");

/** Where the verification link leads, outside the browser that signed up. */
async function ConfirmAddressPage({ searchParams }: PageProps<"/confirm-address">) {
  const { query, next } = await readIdentityQuery(searchParams);
  const { token = "" } = query;
  const account = await load(viewConfirmation, { token });
  if (!account || account.isConfirmed)
    redirect(withQuery("/verified", { next, error: account ? undefined : "INVALID_TOKEN" }));
  const t = await getTranslations("identity.confirm");

  return (
    <FocusPage
      icon={MailCheck}
      title={t("title")}
      description={t.rich("description", { email: account.email, ...emphasis })}
    >
      <ConfirmAddressForm token={token} email={account.email} next={next} />
      <LegalNotice about="account" />
    </FocusPage>
  );
}

export default withMessages(ConfirmAddressPage, ["identity"]);
