import { PERMISSIONS } from "@roster/config/roles";
import { useMessages } from "next-intl";

/** A permission added to roster.config.ts shows under its key until the catalog names it. */
export function usePermissionLabel() {
  const labels: Record<string, string> = useMessages().roles.permissions;
  return (permission: string) => labels[permission] ?? permission;
}

/** Without those of a feature that was removed. */
export function usePermissionList() {
  const labelOf = usePermissionLabel();
  return (permissions: readonly string[]) =>
    PERMISSIONS.filter((permission) => permissions.includes(permission))
      .map(labelOf)
      .join(" · ");
}
