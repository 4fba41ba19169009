import { Section } from "@roster/ui/card";
import { useLocale, useTranslations } from "next-intl";
import type { Settings } from "@/features/organizations/queries";
import { RegionForm } from "./region-form";

/** The lists are made on the server, since each browser knows slightly different ones. */
export function RegionSection({ settings }: { settings: Settings }) {
  const t = useTranslations("settings.region");
  const locale = useLocale();
  const currencyNames = new Intl.DisplayNames(locale, { type: "currency" });
  const monthNames = new Intl.DateTimeFormat(locale, { month: "long", timeZone: "UTC" });
  const timeZones = new Set([
    "UTC",
    ...[...Intl.supportedValuesOf("timeZone"), settings.timeZone].sort(),
  ]);

  return (
    <Section title={t("title")}>
      <RegionForm
        settings={settings}
        timeZones={[...timeZones].map((zone) => [zone, zone.replaceAll("_", " ")])}
        currencies={Intl.supportedValuesOf("currency").map((code) => [
          code,
          `${code} · ${currencyNames.of(code)}`,
        ])}
        months={Array.from({ length: 12 }, (_, month) => [
          `${month + 1}`,
          monthNames.format(Date.UTC(2000, month)),
        ])}
      />
    </Section>
  );
}
