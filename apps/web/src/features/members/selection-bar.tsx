"use client";

import type { MemberItem } from "@roster/auth/members/member";
import { Button } from "@roster/ui/button";
import { Menu } from "@roster/ui/menu";
import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import type { MemberChange } from "./member-task";
import { type MemberRowProps, RoleChoices } from "./role-menu";

interface SelectionBarProps extends Omit<MemberRowProps, "member"> {
  members: MemberItem[];
  onClear(): void;
}

export function SelectionBar({ members, rules, onTask, onClear }: SelectionBarProps) {
  const t = useTranslations("members");
  const review = (change: MemberChange, affected = members) =>
    onTask({ dialog: "change", change, members: affected });
  const byStatus = {
    suspend: members.filter(({ status }) => status === "active"),
    reinstate: members.filter(({ status }) => status === "suspended"),
  };

  return (
    <section
      aria-label={t("selection")}
      className="overlay fixed inset-x-3 bottom-4 z-20 mx-auto flex w-fit flex-wrap items-center justify-center gap-1.5 p-2 md:left-60"
    >
      <span role="status" className="px-2 font-medium">
        {t("selected", { count: members.length })}
      </span>
      {rules.mayUpdate && (
        <>
          <Menu trigger={<Button>{t("change.role.action")}</Button>}>
            <RoleChoices onChoose={(role) => review({ kind: "role", role })} />
          </Menu>
          {(["suspend", "reinstate"] as const).map(
            (kind) =>
              byStatus[kind].length > 0 && (
                <Button key={kind} onClick={() => review({ kind }, byStatus[kind])}>
                  {t(`change.${kind}.action`)}
                </Button>
              ),
          )}
        </>
      )}
      {rules.mayRemove && (
        <Button className="text-destructive" onClick={() => review({ kind: "remove" })}>
          {t("change.remove.action")}
        </Button>
      )}
      <Button variant="ghost" size="icon" aria-label={t("clearSelection")} onClick={onClear}>
        <X />
      </Button>
    </section>
  );
}
