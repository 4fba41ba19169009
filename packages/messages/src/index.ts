import Negotiator from "negotiator";
import { createTranslator } from "use-intl/core";
import { de } from "../de";
import { en } from "../en";

export type Messages = typeof en;

const CATALOGS = { en, de };

export type Locale = keyof typeof CATALOGS;
export const LOCALES = Object.keys(CATALOGS) as [Locale, ...Locale[]];
export const DEFAULT_LOCALE: Locale = "en";

/** The best catalog for an Accept-Language header, or for one language. */
export function matchLocale(language: string | null | undefined): Locale {
  if (!language) return DEFAULT_LOCALE;
  const negotiator = new Negotiator({ headers: { "accept-language": language } });
  return (negotiator.language(LOCALES) as Locale | undefined) ?? DEFAULT_LOCALE;
}

/** A test, rather than the types, says which keys a catalog lacks. */
export function messagesFor(locale: Locale) {
  return CATALOGS[locale] as Messages;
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
