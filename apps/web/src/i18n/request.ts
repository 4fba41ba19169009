import { DEFAULT_LOCALE, type Locale, type Messages, messagesFor } from "@roster/messages";
import { getRequestConfig } from "next-intl/server";

declare module "next-intl" {
  interface AppConfig {
    Locale: Locale;
    Messages: Messages;
  }
}

export default getRequestConfig(async () => ({
  locale: DEFAULT_LOCALE,
  messages: messagesFor(DEFAULT_LOCALE),
  // Handed to the browser, so that it renders the same times as the server did.
  now: new Date(),
  timeZone: "UTC",
}));
