"use client";

import { Button } from "@roster/ui/button";
import { useFormatter, useMessages, useTranslations } from "next-intl";
import { FieldGroup, SelectField } from "@/components/form-fields";
import { useOrganization } from "@/features/organizations/organization-context";
import { useApiQuery } from "@/lib/client/api";
import { MemberPicker } from "../member-search";
import { resourcesQuery } from "../queries";

const CHOICES = ["keep", "transfer", "delete"] as const;

export interface Offboarding {
  resources: (typeof CHOICES)[number];
  heir?: { userId: string; name: string };
}

interface ResourcesChoiceProps {
  userIds: string[];
  value: Offboarding;
  onChange(value: Offboarding): void;
}

/** Asks what becomes of what the members own, if they own anything. */
export function ResourcesChoice({ userIds, value, onChange }: ResourcesChoiceProps) {
  const t = useTranslations("members.resources");
  const format = useFormatter();
  const labels: Record<string, string> = useMessages().shell.pages;
  const { data } = useApiQuery(resourcesQuery(useOrganization().id, userIds), { staleTime: 0 });
  const owned = data?.counts.filter(({ count }) => count > 0) ?? [];
  if (owned.length === 0) return null;
  const list = format.list(
    owned.map(({ name, count }) => t("count", { label: labels[name] ?? name, count })),
  );

  return (
    <>
      <SelectField
        name="resources"
        label={t("label", { list })}
        hint={t(data?.mayChoose ? `${value.resources}.hint` : "cannotChoose")}
        disabled={!data?.mayChoose}
        value={value.resources}
        onChange={({ target }) => onChange({ resources: target.value as Offboarding["resources"] })}
      >
        {CHOICES.map((choice) => (
          <option key={choice} value={choice}>
            {t(`${choice}.option`)}
          </option>
        ))}
      </SelectField>
      {value.resources === "transfer" && (
        <FieldGroup name="transferTo" label={t("heir")}>
          <MemberPicker
            except={userIds}
            onPick={(heir) => onChange({ ...value, heir })}
            trigger={
              <Button className="max-w-full">
                <span className="truncate">{value.heir?.name ?? t("chooseHeir")}</span>
              </Button>
            }
          />
        </FieldGroup>
      )}
    </>
  );
}
