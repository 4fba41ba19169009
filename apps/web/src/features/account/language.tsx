"use client";

import type { Locale } from "@roster/messages";
import { Section } from "@roster/ui/card";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { SelectField } from "@/components/form-fields";
import { SettingsCard } from "@/components/settings-card";
import { updateProfileAction } from "./actions";

interface LanguageProps {
  chosen?: string | null;
  /** Each under its own name for itself, so that one can find the way back. */
  options: { locale: Locale; name?: string }[];
}

export function Language({ chosen, options }: LanguageProps) {
  const t = useTranslations("account.language");
  const router = useRouter();
  return (
    <Section title={t("title")} description={t("description")}>
      <SettingsCard
        submit={({ text }) => updateProfileAction({ locale: (text("locale") as Locale) || null })}
        onSuccess={router.refresh}
      >
        <SelectField name="locale" label={t("title")} defaultValue={chosen ?? ""}>
          <option value="">{t("automatic")}</option>
          {options.map(({ locale, name }) => (
            <option key={locale} value={locale} lang={locale}>
              {name}
            </option>
          ))}
        </SelectField>
      </SettingsCard>
    </Section>
  );
}
