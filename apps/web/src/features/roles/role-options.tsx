import { useRoleLabel } from "@/lib/use-role-label";

/** Built-in roles, as the options of a select. */
export function RoleOptions({ roles }: { roles: readonly string[] }) {
  const roleLabel = useRoleLabel();
  return roles.map((role) => (
    <option key={role} value={role}>
      {roleLabel(role)}
    </option>
  ));
}
