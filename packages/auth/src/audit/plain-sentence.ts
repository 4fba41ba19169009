import { currentRequest } from "@roster/config/request-scope";
import { matchLocale, messagesFor, roleLabel, translator } from "@roster/messages";
import type { AuditItem } from "./audit-event";
import { sentenceNote, sentenceParts } from "./sentence-parts";

/** For a page that should not have to load the sentences of every action. */
export function plainSentence(event: AuditItem) {
  const locale = matchLocale(currentRequest()?.language);
  const t = translator(locale);
  const labels: Record<string, string> = messagesFor(locale).audit.fields;
  const { key, values } = sentenceParts(event, {
    system: t("audit.system"),
    roleLabel: (role) => roleLabel(role, locale),
    listFields: (fields) =>
      new Intl.ListFormat(locale).format(fields.map((field) => labels[field] ?? field)),
  });
  const b = (text: string) => text;
  const sentence = t.markup(`audit.${t.has(`audit.${key}`) ? key : "unknownAction"}`, {
    ...values,
    b,
  });
  const note = sentenceNote(event);
  return note ? `${sentence} ${t.markup(`audit.${note.key}`, { name: note.name, b })}` : sentence;
}
