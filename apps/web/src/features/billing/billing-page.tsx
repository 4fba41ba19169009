"use client";

import { Badge } from "@roster/ui/badge";
import { buttonVariants } from "@roster/ui/button";
import { CardRow, Section } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { Notice } from "@roster/ui/notice";
import { Receipt } from "lucide-react";
import { useMessages, useTranslations } from "next-intl";
import { useEffect, useEffectEvent } from "react";
import { PagedList } from "@/components/list/paged-list";
import { QueryState } from "@/components/list/query-state";
import { Day } from "@/components/time";
import { useOrganization } from "@/features/organizations/organization-context";
import { useApiQuery } from "@/lib/client/api";
import { useAction } from "@/lib/client/use-action";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { refreshBillingAction } from "./actions";
import { CreditsSection } from "./credits-section";
import { LedgerSection } from "./ledger-section";
import { PlanSection } from "./plan-section";
import { billingQuery, invoicesQuery } from "./queries";
import { UsageSection } from "./usage-section";
import { useMoney } from "./use-money";

function Invoices() {
  const t = useTranslations("billing.invoices");
  const statuses: Record<string, string> = useMessages().billing.invoices.statuses;
  const money = useMoney();
  return (
    <Section title={t("title")}>
      <PagedList
        query={invoicesQuery(useOrganization().id)}
        empty={<EmptyState icon={Receipt} title={t("none")} />}
      >
        {(invoices) =>
          invoices.map(({ id, status, total, currency, url, createdAt }) => (
            <CardRow key={id} title={money(total, currency)} description={<Day date={createdAt} />}>
              {status && (
                <Badge tone={status === "paid" ? "success" : "warning"}>
                  {statuses[status] ?? status}
                </Badge>
              )}
              {url && (
                <a href={url} target="_blank" rel="noreferrer" className={buttonVariants()}>
                  {t("view")}
                </a>
              )}
            </CardRow>
          ))
        }
      </PagedList>
    </Section>
  );
}

/** Back from Stripe, whose event may still be on its way. */
function useRefreshOnReturn() {
  const { id: organizationId, can, refetch } = useOrganization();
  const [{ checkout }, updateUrl] = useUrlQuery();
  const { run, isPending } = useAction();
  const refresh = useEffectEvent(async () => {
    if (can("billing:manage"))
      await run(() => refreshBillingAction({ organizationId }), { onSuccess: refetch });
    updateUrl({ checkout: undefined });
  });
  useEffect(() => {
    if (checkout) refresh();
  }, [checkout]);
  return isPending;
}

export function BillingPage({ usesStandIn }: { usesStandIn: boolean }) {
  const t = useTranslations("billing");
  const isRefreshing = useRefreshOnReturn();
  return (
    <>
      {usesStandIn && <Notice tone="primary">{t("standIn")}</Notice>}
      {isRefreshing && <Notice>{t("refreshing")}</Notice>}
      <QueryState result={useApiQuery(billingQuery(useOrganization().id))}>
        {(billing) => (
          <>
            <PlanSection {...billing} />
            <UsageSection />
            <CreditsSection {...billing} />
            <LedgerSection />
          </>
        )}
      </QueryState>
      <Invoices />
    </>
  );
}
