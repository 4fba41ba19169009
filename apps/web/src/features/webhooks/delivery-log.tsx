"use client";

import { Badge } from "@roster/ui/badge";
import { CardRow, Section } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import type { DeliveryItem } from "@roster/webhooks/deliveries";
import type { EndpointItem } from "@roster/webhooks/endpoint";
import { Send } from "lucide-react";
import { useTranslations } from "next-intl";
import { ActionButton } from "@/components/action-button";
import { PagedList } from "@/components/list/paged-list";
import { TimeAgo } from "@/components/time";
import { useOrganization } from "@/features/organizations/organization-context";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { replayDeliveryAction } from "./actions";
import { deliveriesQuery } from "./queries";

const TONES = { pending: "warning", succeeded: "success", failed: "destructive" } as const;

function DeliveryRow({
  id,
  eventType,
  status,
  attempts,
  responseStatus,
  error,
  createdAt,
}: DeliveryItem) {
  const t = useTranslations("webhooks.log");
  const { id: organizationId, refetch, canChange } = useOrganization();
  const answer = error ?? (responseStatus && t("answer", { responseStatus }));
  return (
    <CardRow
      title={
        <>
          {eventType} <Badge tone={TONES[status]}>{t(status, { attempts })}</Badge>
        </>
      }
      description={
        <span className="text-xs">
          <TimeAgo date={createdAt} /> ·{" "}
          {[t("attempts", { attempts }), answer].filter(Boolean).join(" · ")}
        </span>
      }
    >
      {canChange("webhook:manage") && (
        <ActionButton
          aria-label={t("replayNamed", { eventType })}
          action={() => replayDeliveryAction({ organizationId, id })}
          onSuccess={refetch}
        >
          {t("replay")}
        </ActionButton>
      )}
    </CardRow>
  );
}

export function DeliveryLog({ endpoint }: { endpoint: EndpointItem }) {
  const t = useTranslations("webhooks.log");
  const [{ cursor }] = useUrlQuery();
  return (
    <Section title={t("title")} description={t("description", { url: endpoint.url })}>
      <PagedList
        query={deliveriesQuery(useOrganization().id, endpoint.id, cursor)}
        empty={<EmptyState icon={Send} title={t("none")} />}
      >
        {(deliveries) =>
          deliveries.map((delivery) => <DeliveryRow key={delivery.id} {...delivery} />)
        }
      </PagedList>
    </Section>
  );
}
