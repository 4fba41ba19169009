"use client";

import { Card, Section } from "@roster/ui/card";
import { useTranslations } from "next-intl";
import { UsageMeter, useUsage } from "@/features/plans/plan-usage";

/** The limits that features declare. */
export function UsageSection() {
  const t = useTranslations("billing");
  const limits = useUsage().data?.limits ?? [];
  if (limits.length === 0) return null;
  return (
    <Section title={t("usage")}>
      <Card className="grid grid-cols-1 gap-4 p-4">
        {limits.map((usage) => (
          <UsageMeter key={usage.name} {...usage} />
        ))}
      </Card>
    </Section>
  );
}
