"use client";

import { Button } from "@roster/ui/button";
import { Input } from "@roster/ui/input";
import { X } from "lucide-react";
import { useLocale, useMessages, useTranslations } from "next-intl";
import { useEffect, useId, useRef } from "react";
import { SelectFilter } from "@/components/list/filters";
import { MemberPicker } from "@/features/members/member-search";
import { useOrganization } from "@/features/organizations/organization-context";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { canHappen } from "./can-happen";

function DateFilter({ name }: { name: "from" | "to" }) {
  const t = useTranslations("audit");
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [{ [name]: date = "" }, updateUrl] = useUrlQuery();

  useEffect(() => {
    if (input.current && input.current !== document.activeElement) input.current.value = date;
  }, [date]);

  return (
    <div className="flex min-w-0 gap-1.5 max-sm:flex-col sm:items-center">
      <label htmlFor={id} className="text-muted-foreground">
        {t(name)}
      </label>
      <Input
        id={id}
        ref={input}
        type="date"
        min="2000-01-01"
        max="2999-12-31"
        defaultValue={date}
        className="h-8 sm:w-auto"
        // A year passes through 0002, 0020 and 0202 while it is typed.
        onChange={({ target }) => target.validity.valid && updateUrl({ [name]: target.value })}
      />
    </div>
  );
}

function ActorFilter({ actorName }: { actorName?: string }) {
  const t = useTranslations("audit");
  const [{ actorId }, updateUrl] = useUrlQuery();
  if (actorId) {
    const name = actorName ?? t("chosenActor");
    return (
      <Button
        className="max-w-56"
        aria-label={t("clearActor", { name })}
        onClick={() => updateUrl({ actorId: undefined })}
      >
        <span className="truncate">{name}</span>
        <X />
      </Button>
    );
  }
  return (
    <MemberPicker
      onPick={({ userId }) => updateUrl({ actorId: userId })}
      trigger={
        <Button className="with-chevron font-normal">
          <span className="sr-only">{t("filterActor")}: </span>
          {t("anyActor")}
        </Button>
      }
    />
  );
}

export function AuditFilterBar({ actorName }: { actorName?: string }) {
  const t = useTranslations("audit");
  const locale = useLocale();
  const organization = useOrganization();
  const actions = Object.entries(useMessages().audit.actions)
    .filter(([key]) => canHappen(key, organization))
    .map(([key, { label }]) => ({ value: key.replaceAll("_", "."), label }))
    .sort((a, b) => a.label.localeCompare(b.label, locale));
  return (
    <div className="flex flex-wrap gap-2">
      <SelectFilter
        name="action"
        label={t("filterAction")}
        anyLabel={t("anyAction")}
        options={actions}
      />
      {organization.offeredPermissions.includes("member:read") && (
        <ActorFilter actorName={actorName} />
      )}
      <div className="grid grid-cols-2 gap-2 max-sm:w-full sm:ml-auto sm:flex sm:gap-3">
        <DateFilter name="from" />
        <DateFilter name="to" />
      </div>
    </div>
  );
}
