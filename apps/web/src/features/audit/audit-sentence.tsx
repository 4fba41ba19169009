"use client";

import type { AuditItem } from "@roster/auth/audit/audit-event";
import { sentenceNote, sentenceParts } from "@roster/auth/audit/sentence-parts";
import { useFormatter, useMessages, useTranslations } from "next-intl";
import { emphasis } from "@/components/rich-text";
import { useRoleLabel } from "@/lib/use-role-label";

export function useFieldLabel() {
  const labels: Record<string, string> = useMessages().audit.fields;
  return (field: string) => labels[field] ?? field;
}

export function AuditSentence({ event }: { event: AuditItem }) {
  const format = useFormatter();
  const fieldLabel = useFieldLabel();
  const t = useTranslations("audit");
  const roleLabel = useRoleLabel();
  const { key, values } = sentenceParts(event, {
    system: t("system"),
    roleLabel,
    listFields: (fields) => format.list(fields.map(fieldLabel)),
  });

  // The log outlives features, so it may hold an action that the catalog no longer knows.
  const sentence = t.rich(t.has(key) ? key : "unknownAction", { ...values, ...emphasis });
  const note = sentenceNote(event);
  if (!note) return sentence;
  return (
    <>
      {sentence} {t.rich(note.key, { name: note.name, ...emphasis })}
    </>
  );
}
