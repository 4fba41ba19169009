import { type Permission, permissionsOf, ROLES } from "@roster/config/roles";
import { Card, Section } from "@roster/ui/card";
import { Cell, HeadCell, Table } from "@roster/ui/table";
import { Check, Minus } from "lucide-react";
import { useTranslations } from "next-intl";
import { useRoleLabel } from "@/lib/use-role-label";
import { usePermissionLabel } from "./permission-labels";

export function BuiltInRoles({ permissions }: { permissions: Permission[] }) {
  const t = useTranslations("roles.builtIn");
  const roleLabel = useRoleLabel();
  const labelOf = usePermissionLabel();
  return (
    <Section title={t("title")} description={t("description")}>
      <Card>
        <Table
          label={t("title")}
          head={
            <>
              <HeadCell>{t("permission")}</HeadCell>
              {ROLES.map((role) => (
                <HeadCell key={role} className="w-15 px-0! text-center sm:w-24">
                  {roleLabel(role)}
                </HeadCell>
              ))}
            </>
          }
        >
          {permissions.map((permission) => (
            <tr key={permission}>
              <Cell>{labelOf(permission)}</Cell>
              {ROLES.map((role) => (
                <Cell key={role}>
                  {permissionsOf(role).includes(permission) ? (
                    <Check
                      role="img"
                      aria-label={t("yes")}
                      className="mx-auto size-4 text-primary"
                    />
                  ) : (
                    <Minus role="img" aria-label={t("no")} className="mx-auto size-4 text-input" />
                  )}
                </Cell>
              ))}
            </tr>
          ))}
        </Table>
      </Card>
    </Section>
  );
}
