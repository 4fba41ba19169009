import { useMessages } from "next-intl";

/** A role added to roster.config.ts shows under its key until the catalog names it. */
export function useRoleLabel() {
  const names: Record<string, string> = useMessages().roles.names;
  return (role: string) => (Object.hasOwn(names, role) ? String(names[role]) : role);
}
