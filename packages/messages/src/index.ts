import Negotiator from "negotiator";
import { createTranslator } from "use-intl/core";
import { de } from "../de";
import { en } from "../en";
import { type FeatureMessages, featureCatalogs } from "./generated/features";
import { type Catalog, mergeCatalogs } from "./merge";

export type Messages = typeof en & FeatureMessages;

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

/** A feature that has no file for the language speaks English. */
function withFeatures(locale: Locale) {
  return featureCatalogs.reduce<Catalog>(
    (catalog, feature) => mergeCatalogs(catalog, feature[locale] ?? feature.en ?? {}),
    CATALOGS[locale],
  );
}

const MERGED = new Map(LOCALES.map((locale) => [locale, withFeatures(locale)]));

/** A test, rather than the types, says which keys a catalog lacks. */
export function messagesFor(locale: Locale) {
  return MERGED.get(locale) as Messages;
}

/** For text outside React: errors and mail. Pages use next-intl's hooks on the same catalog. */
export function translator(locale: Locale = DEFAULT_LOCALE, onError?: (error: Error) => void) {
  return createTranslator({ locale, messages: messagesFor(locale), timeZone: "UTC", onError });
}

/** A role added to roster.config.ts shows under its key until the catalog names it. */
export function roleLabel(role: string, locale: Locale = DEFAULT_LOCALE) {
  const names: Record<string, string> = messagesFor(locale).roles.names;
  return Object.hasOwn(names, role) ? String(names[role]) : role;
}
