"use client";

import type { MemberItem } from "@roster/auth/members/member";
import { Avatar } from "@roster/ui/avatar";
import { Command, CommandItem, CommandNote } from "@roster/ui/command";
import { Popover } from "@roster/ui/popover";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { useOrganization } from "@/features/organizations/organization-context";
import { useApiQuery } from "@/lib/client/api";
import { useDebounced } from "@/lib/client/use-debounced";
import { memberSearchQuery } from "./queries";

/** Searched on the server, since an organization may have more members than a page should load. */
export function useMemberSearch(search: string, enabled = true) {
  const q = useDebounced(search.trim());
  const result = useApiQuery(memberSearchQuery(useOrganization().id, q), { enabled });
  // Results for earlier text must not be there for Enter to pick.
  const isSearching = enabled && (q !== search.trim() || result.isPending);
  const members = (enabled && !isSearching && result.data?.items) || [];
  return {
    members,
    whyNone: isSearching ? "loading" : result.isError ? "loadFailed" : "noMatches",
  } as const;
}

export function MemberOption({ member, onSelect }: { member: MemberItem; onSelect(): void }) {
  return (
    <CommandItem value={member.userId} onSelect={onSelect}>
      <Avatar name={member.name} size="sm" />
      <span className="truncate">{member.name}</span>{" "}
      <span className="min-w-0 flex-1 truncate text-muted-foreground text-xs">{member.email}</span>
    </CommandItem>
  );
}

interface PickerProps {
  onPick(member: MemberItem): void;
  /** User ids that are not offered. */
  except?: string[];
}

function MemberOptions({ onPick, except = [] }: PickerProps) {
  const t = useTranslations();
  const [search, setSearch] = useState("");
  const { members, whyNone } = useMemberSearch(search);
  const offered = members.filter(({ userId }) => !except.includes(userId));
  return (
    <Command
      label={t("members.search")}
      search={search}
      onSearch={setSearch}
      firstValue={offered[0]?.userId}
    >
      {offered.map((member) => (
        <MemberOption key={member.userId} member={member} onSelect={() => onPick(member)} />
      ))}
      {offered.length === 0 && <CommandNote>{t(`common.${whyNone}`)}</CommandNote>}
    </Command>
  );
}

export function MemberPicker({ trigger, onPick, except }: PickerProps & { trigger: ReactElement }) {
  const t = useTranslations("members");
  const [isOpen, setOpen] = useState(false);
  return (
    <Popover label={t("title")} trigger={trigger} open={isOpen} onOpenChange={setOpen}>
      <MemberOptions
        except={except}
        onPick={(member) => {
          setOpen(false);
          onPick(member);
        }}
      />
    </Popover>
  );
}
