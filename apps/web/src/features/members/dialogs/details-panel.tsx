"use client";

import type { MemberDetails } from "@roster/auth/members/get-member";
import type { MemberItem } from "@roster/auth/members/member";
import { Badge } from "@roster/ui/badge";
import Link from "next/link";
import { useFormatter, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Dialog } from "@/components/dialog";
import { Facts } from "@/components/facts";
import { QueryState } from "@/components/list/query-state";
import { Day, TimeAgo } from "@/components/time";
import { groupPath } from "@/features/groups/paths";
import { useOrganization } from "@/features/organizations/organization-context";
import { useApiQuery } from "@/lib/client/api";
import { organizationPath } from "@/lib/paths";
import { useRoleLabel } from "@/lib/use-role-label";
import { memberQuery } from "../queries";

function Part({
  title,
  aside,
  children,
}: {
  title: string;
  aside?: ReactNode;
  children: ReactNode[];
}) {
  const t = useTranslations("common");
  return (
    <section className="grid grid-cols-1 gap-2 border-t pt-4">
      <div className="flex justify-between gap-3">
        <h3 className="font-medium">{title}</h3>
        {aside}
      </div>
      {children.length > 0 ? (
        <ul className="grid grid-cols-1 gap-2">{children}</ul>
      ) : (
        <p className="text-muted-foreground">{t("none")}</p>
      )}
    </section>
  );
}

function Details({ member }: { member: MemberDetails }) {
  const t = useTranslations("members");
  const format = useFormatter();
  const roleLabel = useRoleLabel();
  const { slug } = useOrganization();
  const { joinedVia, invitedByName, hasTwoFactor, lastActiveAt, recentActions } = member;
  const namesOf = (roles: { name: string }[]) => format.list(roles.map(({ name }) => name));
  const joined = joinedVia && t(`details.via.${joinedVia}`);

  return (
    <>
      <Facts
        facts={[
          [t("columns.role"), roleLabel(member.role)],
          [t("customRoles.open"), namesOf(member.customRoles)],
          [
            t("details.status"),
            <span key="status" className="flex flex-wrap gap-1.5">
              <Badge tone={member.status === "active" ? "success" : "warning"}>
                {t(`status.${member.status}`)}
              </Badge>
              {member.isBanned && <Badge tone="destructive">{t("banned")}</Badge>}
              {member.isManaged && <Badge>{t("managed")}</Badge>}
            </span>,
          ],
          [
            t("details.twoFactor"),
            hasTwoFactor !== null && t(hasTwoFactor ? "details.on" : "details.off"),
          ],
          [
            t("columns.lastActive"),
            lastActiveAt ? <TimeAgo date={lastActiveAt} /> : t("neverActive"),
          ],
          [t("columns.joined"), <Day key="joined" date={member.joinedAt} />],
          [t("details.how"), joined],
          [t("details.by"), invitedByName],
        ]}
      />
      <Part title={t("groups.title")}>
        {member.groups.map(({ id, name, customRoles }) => (
          <li key={id}>
            <Link href={groupPath(slug, id)} className="link">
              <bdi>{name}</bdi>
            </Link>
            {customRoles.length > 0 && (
              <p className="text-muted-foreground text-xs">
                {t("details.gives", { roles: namesOf(customRoles) })}
              </p>
            )}
          </li>
        ))}
      </Part>
      {recentActions && (
        <Part
          title={t("details.recent")}
          aside={
            recentActions.length > 0 && (
              <Link
                href={organizationPath(slug, `/audit?actorId=${member.userId}`)}
                className="link"
              >
                {t("details.all")}
              </Link>
            )
          }
        >
          {recentActions.map(({ id, text, createdAt }) => (
            <li key={id}>
              {text}
              <p className="text-muted-foreground text-xs">
                <TimeAgo date={createdAt} />
              </p>
            </li>
          ))}
        </Part>
      )}
    </>
  );
}

export function DetailsPanel({ member, onClose }: { member: MemberItem; onClose(): void }) {
  const result = useApiQuery(memberQuery(useOrganization().id, member.userId), { staleTime: 0 });
  const { name, email } = result.data ?? member;
  return (
    <Dialog placement="panel" title={name} description={email} onClose={onClose}>
      <QueryState result={result}>{(details) => <Details member={details} />}</QueryState>
    </Dialog>
  );
}
