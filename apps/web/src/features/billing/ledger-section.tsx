"use client";

import { Section } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { Coins } from "lucide-react";
import { useTranslations } from "next-intl";
import { PagedList } from "@/components/list/paged-list";
import { useOrganization } from "@/features/organizations/organization-context";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { LedgerRow } from "./ledger-row";
import { ledgerQuery } from "./queries";

export function LedgerSection() {
  const t = useTranslations("billing.ledger");
  const [{ cursor }] = useUrlQuery();
  return (
    <Section title={t("title")}>
      <PagedList
        query={ledgerQuery(useOrganization().id, cursor)}
        empty={<EmptyState icon={Coins} title={t("none")} />}
      >
        {(entries) => entries.map((entry) => <LedgerRow key={entry.id} {...entry} />)}
      </PagedList>
    </Section>
  );
}
