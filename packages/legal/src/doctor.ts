import { type Check, isDeployed, ok, skipped, warning } from "@roster/config/check";
import { env } from "@roster/config/env";
import { LOCALES } from "@roster/messages";
import { DOCUMENTS, readDocument } from "./documents";

function checkDocuments() {
  const all = DOCUMENTS.flatMap((name) => LOCALES.map((locale) => readDocument(name, locale)));
  const templates = new Set(all.flatMap(({ file, isTemplate }) => (isTemplate ? file : [])));
  if (templates.size === 0) return ok("The terms and the privacy policy are your own");
  return (isDeployed(env()) ? warning : skipped)(
    `Still templates: ${[...templates].join(", ")}. Edit them in packages/legal/documents`,
  );
}

export const checks: Check[] = [{ name: "Legal pages", run: checkDocuments }];
