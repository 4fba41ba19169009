"use client";

import { config } from "@roster/config";
import { Avatar } from "@roster/ui/avatar";
import { Badge } from "@roster/ui/badge";
import { CardRow } from "@roster/ui/card";
import { MenuChoices, MenuItem, MenuNote, MenuSeparator } from "@roster/ui/menu";
import { Ban, VenetianMask } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { FormDialog } from "@/components/dialog";
import { NoMatches, SearchFilter } from "@/components/list/filters";
import { PagedList } from "@/components/list/paged-list";
import { RowMenu } from "@/components/row-menu";
import { useAction } from "@/lib/client/use-action";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { loadPage } from "@/lib/paths";
import type { Api } from "@/lib/query";
import { impersonateAction, setBannedAction, setPlatformRoleAction } from "./actions";
import { usePlatformRefetch, usersQuery } from "./queries";

const ROLES = ["admin", "developer", "user"] as const;

type User = Awaited<ReturnType<Api["platform"]["searchUsers"]>>["items"][number];

function UserRow({
  user: { id, name, email, emailVerified, role, banned },
  isSelf,
}: {
  user: User;
  isSelf: boolean;
}) {
  const t = useTranslations("platform.users");
  const refetch = usePlatformRefetch();
  const { run, isPending } = useAction();
  const [dialog, setDialog] = useState<"ban" | "unban" | "impersonate">();
  const banChange = banned ? "unban" : "ban";
  const shownRole = ROLES.find((known) => known === role) ?? "user";

  return (
    <CardRow media={<Avatar name={name} />} title={name} description={email}>
      {!emailVerified && <Badge tone="warning">{t("unverified")}</Badge>}
      {banned && <Badge tone="destructive">{t("banned")}</Badge>}
      {shownRole !== "user" && <Badge tone="primary">{t(`roles.${shownRole}`)}</Badge>}
      <RowMenu name={email} pending={isPending}>
        <MenuNote>{t(isSelf ? "self" : "role")}</MenuNote>
        <MenuChoices
          value={shownRole}
          choices={ROLES.map((value) => ({ value, label: t(`roles.${value}`), disabled: isSelf }))}
          onChoose={(role) =>
            run(() => setPlatformRoleAction({ id, role }), { onSuccess: refetch })
          }
        />
        {!isSelf && (
          <>
            <MenuSeparator />
            <MenuItem
              icon={VenetianMask}
              blockedBecause={
                role === "admin" || banned || !emailVerified ? t("cannotImpersonate") : undefined
              }
              onSelect={() => setDialog("impersonate")}
            >
              {t("impersonate.submit")}
            </MenuItem>
            <MenuItem icon={Ban} destructive={!banned} onSelect={() => setDialog(banChange)}>
              {t(`${banChange}.submit`)}
            </MenuItem>
          </>
        )}
      </RowMenu>
      {dialog && (
        <FormDialog
          destructive={dialog === "ban"}
          title={t(`${dialog}.title`, { name })}
          description={t(`${dialog}.description`, { minutes: config.impersonationMinutes })}
          submitLabel={t(`${dialog}.submit`)}
          submit={() =>
            dialog === "impersonate"
              ? impersonateAction({ id })
              : setBannedAction({ id, banned: !banned })
          }
          onSuccess={dialog === "impersonate" ? () => loadPage("/dashboard") : refetch}
          onClose={() => setDialog(undefined)}
        />
      )}
    </CardRow>
  );
}

export function Users({ viewerId }: { viewerId: string }) {
  const t = useTranslations("platform.users");
  const [url] = useUrlQuery();
  return (
    <>
      <SearchFilter label={t("search")} />
      <PagedList query={usersQuery(url)} empty={<NoMatches />}>
        {(users) =>
          users.map((user) => <UserRow key={user.id} user={user} isSelf={user.id === viewerId} />)
        }
      </PagedList>
    </>
  );
}
