import { env } from "@roster/config/env";
import { viewRequest } from "@roster/mcp/oauth/consent";
import { Notice } from "@roster/ui/notice";
import { Plug, Unplug } from "lucide-react";
import { notFound } from "next/navigation";
import { getTranslations } from "next-intl/server";
import { FocusPage } from "@/components/focus-page";
import { emphasis } from "@/components/rich-text";
import { ConsentForm } from "@/features/mcp/consent-form";
import { withMessages } from "@/i18n/with-messages";
import { DrawnFor } from "@/lib/server/drawn-for";
import { load, requestedPath, requireUser } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("assistants.consent.pageTitle");

/** Where the OAuth provider sends the browser, with a request that it has signed or with an error. */
async function ConnectPage() {
  if (!env().MCP_ENABLED) notFound();
  const t = await getTranslations();
  const query = new URL(await requestedPath(), env().APP_URL).searchParams;
  const request = query.toString();
  const view = query.has("sig") && (await load(viewRequest, { request }));
  if (!view) {
    const cause = query.has("sig") ? "ended" : "refused";
    return (
      <FocusPage
        icon={Unplug}
        title={t("assistants.consent.failed")}
        description={t(`assistants.consent.${cause}`)}
      />
    );
  }

  const { clientName: name, returnsTo } = view;
  return (
    <FocusPage
      icon={Plug}
      title={t("assistants.consent.title", { name })}
      footer={t.rich("identity.signedInAs", { email: (await requireUser()).email, ...emphasis })}
    >
      <DrawnFor />
      <Notice>{t.rich("assistants.consent.returnsTo", { returnsTo, ...emphasis })}</Notice>
      <ConsentForm {...view} request={request} />
    </FocusPage>
  );
}

export default withMessages(ConnectPage, ["assistants"]);
