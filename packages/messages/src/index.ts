import { createTranslator } from "use-intl/core";
import { en } from "../en";

export type Messages = typeof en;

const CATALOGS = { en } satisfies Record<string, Messages>;

export type Locale = keyof typeof CATALOGS;
export const DEFAULT_LOCALE: Locale = "en";

export function messagesFor(locale: Locale): Messages {
  return CATALOGS[locale];
}

/** For text outside React: errors and mail. Pages use next-intl's hooks on the same catalog. */
export function translator(locale: Locale = DEFAULT_LOCALE) {
  return createTranslator({ locale, messages: messagesFor(locale), timeZone: "UTC" });
}

/** A role added to roster.config.ts shows under its key until the catalog names it. */
export function roleLabel(role: string, locale: Locale = DEFAULT_LOCALE) {
  const names: Record<string, string> = messagesFor(locale).roles.names;
  return Object.hasOwn(names, role) ? String(names[role]) : role;
}
