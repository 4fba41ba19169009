"use client";

import type { AuditItem } from "@roster/auth/audit/audit-event";
import type { Messages } from "@roster/messages";
import { useFormatter, useMessages, useTranslations } from "next-intl";
import { emphasis } from "@/components/rich-text";
import { useRoleLabel } from "@/lib/use-role-label";

type ActionKey = keyof Messages["audit"]["actions"];

export function useFieldLabel() {
  const labels: Record<string, string> = useMessages().audit.fields;
  return (field: string) => labels[field] ?? field;
}

export function AuditSentence({ event }: { event: AuditItem }) {
  const format = useFormatter();
  const fieldLabel = useFieldLabel();
  const t = useTranslations("audit");
  const roleLabel = useRoleLabel();
  const { action, actor, target, before, after } = event;
  const key = `actions.${action.replaceAll(".", "_") as ActionKey}.sentence` as const;
  const role = String(after?.role ?? before?.role ?? "");

  // The log outlives features, so it may hold an action that the catalog no longer knows.
  const sentence = t.rich(t.has(key) ? key : "unknownAction", {
    action,
    actor: actor?.name ?? t("system"),
    target: target.name,
    role,
    roleName: roleLabel(role),
    fields: format.list(Object.keys(after ?? {}).map(fieldLabel)),
    ...emphasis,
  });
  if (!event.impersonator) return sentence;
  return (
    <>
      {sentence} {t.rich("impersonated", { name: event.impersonator.name, ...emphasis })}
    </>
  );
}
