"use client";

import { Button } from "@roster/ui/button";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { FormDialog } from "@/components/dialog";
import { SelectField } from "@/components/form-fields";
import { QueryState } from "@/components/list/query-state";
import { usePlatformRefetch } from "@/features/platform/queries";
import { ReasonField } from "@/features/platform/reason-field";
import { api, asActionResult, useApiQuery } from "@/lib/client/api";
import { type Api, oneOf } from "@/lib/query";

const ENFORCEMENTS = ["block", "warn", "off"] as const;

interface Organization {
  id: string;
  name: string;
}

function EnforcementDialog({ id, name, onClose }: Organization & { onClose(): void }) {
  const t = useTranslations("platform.enforcement");
  const refetch = usePlatformRefetch();
  const read = (reader: Api) => reader.creditEnforcement.get({ id });
  const result = useApiQuery({ key: ["enforcement", id], read }, { gcTime: 0 });
  return (
    <FormDialog
      title={t("title", { name })}
      description={t("description")}
      submitLabel={t("submit")}
      disabled={!result.data}
      submit={({ text }) =>
        asActionResult(
          api.creditEnforcement.set({
            id,
            enforcement: oneOf(text("enforcement"), ENFORCEMENTS) ?? null,
            reason: text("reason"),
          }),
        )
      }
      onSuccess={refetch}
      onClose={onClose}
    >
      <QueryState result={result}>
        {({ enforcement, usual }) => (
          <SelectField name="enforcement" label={t("label")} defaultValue={enforcement ?? ""}>
            <option value="">{t("usual", { usual: t(usual) })}</option>
            {ENFORCEMENTS.map((option) => (
              <option key={option} value={option}>
                {t(option)}
              </option>
            ))}
          </SelectField>
        )}
      </QueryState>
      <ReasonField optional />
    </FormDialog>
  );
}

export function EnforcementButton(organization: Organization) {
  const t = useTranslations("platform.enforcement");
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button onClick={() => setOpen(true)}>{t("open")}</Button>
      {isOpen && <EnforcementDialog {...organization} onClose={() => setOpen(false)} />}
    </>
  );
}
