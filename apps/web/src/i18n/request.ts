import { type Locale, type Messages, matchLocale, messagesFor } from "@roster/messages";
import { getRequestConfig } from "next-intl/server";
import { requestContext } from "@/lib/server/request";

declare module "next-intl" {
  interface AppConfig {
    Locale: Locale;
    Messages: Messages;
  }
}

export default getRequestConfig(async () => {
  const { caller, headers } = await requestContext();
  // The error page needs a language too, also when the database is gone.
  const chosen = (await caller().catch(() => null))?.user.locale;
  const locale = matchLocale(chosen ?? headers.get("accept-language"));
  return {
    locale,
    messages: messagesFor(locale),
    // Handed to the browser, so that it renders the same times as the server did.
    now: new Date(),
    timeZone: "UTC",
  };
});
