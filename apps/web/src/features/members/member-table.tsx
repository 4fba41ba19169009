"use client";

import type { MemberItem } from "@roster/auth/members/member";
import { Badge } from "@roster/ui/badge";
import { Cell, HeadCell, Table } from "@roster/ui/table";
import { useTranslations } from "next-intl";
import { Person } from "@/components/person";
import { Day } from "@/components/time";
import { useOrganization } from "@/features/organizations/organization-context";
import { useRoleLabel } from "@/lib/use-role-label";

export function MemberTable({ members }: { members: MemberItem[] }) {
  const t = useTranslations("members");
  const roleLabel = useRoleLabel();
  const { viewer } = useOrganization();
  return (
    <Table
      label={t("title")}
      head={
        <>
          <HeadCell>{t("columns.name")}</HeadCell>
          <HeadCell className="w-28">{t("columns.role")}</HeadCell>
          <HeadCell wide className="w-32">
            {t("columns.joined")}
          </HeadCell>
        </>
      }
    >
      {members.map(({ userId, name, email, role, joinedAt }) => (
        <tr key={userId}>
          <Cell>
            <Person
              name={name}
              detail={email}
              badges={userId === viewer.id && <Badge>{t("you")}</Badge>}
            />
          </Cell>
          <Cell>{roleLabel(role)}</Cell>
          <Cell wide className="text-muted-foreground">
            <Day date={joinedAt} />
          </Cell>
        </tr>
      ))}
    </Table>
  );
}
