"use client";

import { Avatar } from "@roster/ui/avatar";
import { CommandItem, matchesSearch } from "@roster/ui/command";
import { Check } from "lucide-react";
import { useTranslations } from "next-intl";
import { useApiQuery } from "@/lib/client/api";
import { useOrganization } from "./organization-context";
import { type Me, meQuery } from "./queries";

type Organization = Me["organizations"][number];

/** The user's organizations that match, with the open one first and the rest by name. */
export function useMatchingOrganizations(search: string) {
  const { id: currentId } = useOrganization();
  const result = useApiQuery(meQuery, { staleTime: 0 });
  const matches = (result.data?.organizations ?? [])
    .filter(({ name, slug }) => matchesSearch(search, name, slug))
    .sort(
      (a, b) =>
        Number(b.id === currentId) - Number(a.id === currentId) ||
        a.name.localeCompare(b.name, undefined, { numeric: true }),
    );
  return { matches, result };
}

export function OrganizationOption({
  organization,
  onSelect,
}: {
  organization: Organization;
  onSelect(): void;
}) {
  const t = useTranslations("organizations");
  const { id, name, logoUrl, isPersonal } = organization;
  return (
    <CommandItem value={id} onSelect={onSelect}>
      <Avatar name={name} src={logoUrl} size="sm" square />
      <span className="flex-1 truncate">{name}</span>
      {isPersonal && organization.role === "owner" && (
        <span className="text-muted-foreground text-xs">{t("personal")}</span>
      )}
      {id === useOrganization().id && <Check role="img" aria-label={t("current")} />}
    </CommandItem>
  );
}
