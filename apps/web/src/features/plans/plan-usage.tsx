"use client";

import type { Limit, PlanFeature } from "@roster/auth/gate/plans";
import { Card } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { Notice } from "@roster/ui/notice";
import { Progress } from "@roster/ui/progress";
import { Lock } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { QueryState } from "@/components/list/query-state";
import { useOrganization } from "@/features/organizations/organization-context";
import { useApiQuery } from "@/lib/client/api";
import { usageQuery } from "./queries";
import { UpgradeLink } from "./upgrade-link";
import { usePlanLabel } from "./use-plan-label";

export function useUsage() {
  const { id, hasPlans } = useOrganization();
  return useApiQuery(usageQuery(id), { enabled: hasPlans });
}

export function UsageMeter({
  name,
  used,
  limit,
}: {
  name: string;
  used: number;
  limit: number | null;
}) {
  const t = useTranslations("common.plan");
  const label = usePlanLabel()(name);
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <p className="flex justify-between gap-3">
        <span className="font-medium">{label}</span>{" "}
        <span className="shrink-0 text-muted-foreground tabular-nums">
          {limit === null ? t("unlimited", { used }) : t("used", { used, limit })}
        </span>
      </p>
      {limit !== null && <Progress label={label} value={used} max={limit} />}
    </div>
  );
}

/** How much of a limit is used, with a prompt once it is reached. Nothing on a plan without it. */
export function PlanUsage({ limit: name }: { limit: Limit }) {
  const t = useTranslations("common.plan");
  const usage = useUsage().data?.limits.find((each) => each.name === name);
  if (!usage || usage.limit === null) return null;
  return (
    <Card className="grid grid-cols-1 gap-3 px-4 py-3">
      <UsageMeter {...usage} />
      {usage.used >= usage.limit && (
        <Notice tone="warning">
          {t("reached")} <UpgradeLink />
        </Notice>
      )}
    </Card>
  );
}

/** Its children if the plan includes the feature, and else a prompt. The use case must check too. */
export function PlanGate({ feature, children }: { feature: PlanFeature; children: ReactNode }) {
  const t = useTranslations("common.plan");
  const label = usePlanLabel()(feature);
  const result = useUsage();
  if (!useOrganization().hasPlans) return children;
  return (
    <QueryState result={result}>
      {({ features }) =>
        features.some(({ name, isIncluded }) => name === feature && isIncluded) ? (
          children
        ) : (
          <Card>
            <EmptyState icon={Lock} title={label} description={t("notIncluded")}>
              <UpgradeLink />
            </EmptyState>
          </Card>
        )
      }
    </QueryState>
  );
}
