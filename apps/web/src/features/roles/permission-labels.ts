import { useMessages } from "next-intl";

/** A permission added to roster.config.ts shows under its key until the catalog names it. */
export function usePermissionLabel() {
  const labels: Record<string, string> = useMessages().roles.permissions;
  return (permission: string) => labels[permission] ?? permission;
}

export function usePermissionList() {
  const labelOf = usePermissionLabel();
  return (permissions: readonly string[]) => permissions.map(labelOf).join(" · ");
}
