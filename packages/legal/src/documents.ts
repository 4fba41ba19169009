/** The files in ../documents, each named `<document>.<language>.md`. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { DEFAULT_LOCALE, type Locale } from "@roster/messages";
import { parseDocument } from "./parse-document";

export const DOCUMENTS = ["terms", "privacy"] as const;
export type DocumentName = (typeof DOCUMENTS)[number];

const pathOf = (file: string) =>
  join(dirname(fileURLToPath(import.meta.url)), "../documents", file);

/** A language without a file gets the English. */
export function readDocument(name: DocumentName, wanted: Locale) {
  const locale = existsSync(pathOf(`${name}.${wanted}.md`)) ? wanted : DEFAULT_LOCALE;
  const file = `${name}.${locale}.md`;
  return { file, locale, ...parseDocument(readFileSync(pathOf(file)), file) };
}
