import type { Messages } from "@roster/messages";
import type { AuditItem } from "./audit-event";

interface Words {
  system: string;
  roleLabel(role: string): string;
  listFields(fields: string[]): string;
}

/** The key of an event's sentence in the `audit` catalog, and what fills it. The browser loads this too. */
export function sentenceParts({ action, actor, target, before, after }: AuditItem, words: Words) {
  const detail = (name: string) => String(after?.[name] ?? before?.[name] ?? "");
  const name = action.replaceAll(".", "_") as keyof Messages["audit"]["actions"];
  return {
    key: `actions.${name}.sentence` as const,
    values: {
      action,
      actor: actor?.name ?? words.system,
      target: target.name,
      role: detail("role"),
      roleName: words.roleLabel(detail("role")),
      group: detail("group"),
      fields: words.listFields(Object.keys(after ?? {})),
    },
  };
}

/** What follows the sentence when the actor was not at the keyboard. */
export function sentenceNote({
  impersonator,
  assistant,
}: Pick<AuditItem, "impersonator" | "assistant">) {
  if (impersonator) return { key: "impersonated", name: impersonator.name } as const;
  return assistant && ({ key: "throughAssistant", name: assistant.name } as const);
}
