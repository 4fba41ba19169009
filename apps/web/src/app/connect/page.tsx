import { env } from "@roster/config/env";
import { viewRequest } from "@roster/mcp/oauth/consent";
import { Notice } from "@roster/ui/notice";
import { Plug, Unplug } from "lucide-react";
import { notFound } from "next/navigation";
import { getTranslations } from "next-intl/server";
import { FocusPage } from "@/components/focus-page";
import { emphasis } from "@/components/rich-text";
import { SignOutButton } from "@/features/identity/sign-out";
import { ConsentForm } from "@/features/mcp/consent-form";
import { withMessages } from "@/i18n/with-messages";
import { DrawnFor } from "@/lib/server/drawn-for";
import { load, requestedPath, requireUser } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("assistants.consent.pageTitle");

/** Only these are shown, since anyone can write a link to this page. */
const PROTOCOL_ERRORS = [
  "invalid_request",
  "invalid_scope",
  "invalid_target",
  "unsupported_response_type",
  "unauthorized_client",
  "server_error",
];

/** Where the OAuth provider sends the browser, with a request that it has signed or with an error. */
async function ConnectPage() {
  if (!env().MCP_ENABLED) notFound();
  const t = await getTranslations();
  const query = new URL(await requestedPath(), env().APP_URL).searchParams;
  const request = query.toString();
  const view = query.has("sig") && (await load(viewRequest, { request }));
  if (!view) {
    const error = PROTOCOL_ERRORS.find((known) => known === query.get("error"));
    return (
      <FocusPage
        icon={Unplug}
        title={t("assistants.consent.failed")}
        description={
          error
            ? t("assistants.consent.invalid", { error })
            : t(`assistants.consent.${query.has("sig") ? "ended" : "refused"}`)
        }
      />
    );
  }

  const { clientName: name, returnsTo } = view;
  return (
    <FocusPage
      icon={Plug}
      title={t("assistants.consent.title", { name })}
      footer={
        <>
          <p>
            {t.rich("identity.signedInAs", { email: (await requireUser()).email, ...emphasis })}
          </p>
          <SignOutButton destination="here" variant="ghost" className="mt-1">
            {t("assistants.consent.switch")}
          </SignOutButton>
        </>
      }
    >
      <DrawnFor />
      <Notice>{t.rich("assistants.consent.returnsTo", { returnsTo, ...emphasis })}</Notice>
      <ConsentForm {...view} request={request} />
    </FocusPage>
  );
}

export default withMessages(ConnectPage, ["assistants"]);
