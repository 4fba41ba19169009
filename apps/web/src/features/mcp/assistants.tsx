"use client";

import { Badge } from "@roster/ui/badge";
import { Card, CardRow, Section } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { Plug } from "lucide-react";
import { useTranslations } from "next-intl";
import { CopyField } from "@/components/copy-field";
import { DialogButton } from "@/components/dialog-button";
import { PagedList } from "@/components/list/paged-list";
import { QueryState } from "@/components/list/query-state";
import { TimeAgo } from "@/components/time";
import { useOrganization } from "@/features/organizations/organization-context";
import { useApiQuery } from "@/lib/client/api";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { revokeAssistantAction, setAssistantRuleAction } from "./actions";
import { assistantRuleQuery, assistantsQuery } from "./queries";

function Rule({ areAllowed }: { areAllowed: boolean }) {
  const t = useTranslations(`assistants.${areAllowed ? "allowed" : "forbidden"}`);
  const title = useTranslations("assistants")("rule");
  const { id: organizationId, can, refetch } = useOrganization();
  return (
    <CardRow title={title} description={t(can("assistant:forbid") ? "hint" : "ownersOnly")}>
      <Badge tone={areAllowed ? "success" : "neutral"}>{t("title")}</Badge>
      {can("assistant:forbid") && (
        <DialogButton
          destructive={areAllowed}
          label={t("change")}
          title={t("question")}
          description={t("effect")}
          submitLabel={t("change")}
          submit={() => setAssistantRuleAction({ organizationId, areAllowed: !areAllowed })}
          onSuccess={refetch}
        />
      )}
    </CardRow>
  );
}

function Connections() {
  const t = useTranslations("assistants.list");
  const { id: organizationId, can, refetch } = useOrganization();
  const [{ cursor }] = useUrlQuery();
  return (
    <Section title={t("title")} description={t(can("assistant:manage") ? "everyones" : "yours")}>
      <PagedList
        query={assistantsQuery(organizationId, cursor)}
        empty={<EmptyState icon={Plug} title={t("none")} />}
      >
        {(connections) =>
          connections.map(({ id, clientName: name, returnsTo, userName, mayWrite, lastUsedAt }) => (
            <CardRow
              key={id}
              title={name}
              description={
                <p className="text-xs">
                  {t("actsFor", { userName })} · {returnsTo} ·{" "}
                  {lastUsedAt
                    ? t.rich("used", { when: () => <TimeAgo date={lastUsedAt} /> })
                    : t("neverUsed")}
                </p>
              }
            >
              <Badge tone={mayWrite ? "primary" : "neutral"}>
                {t(mayWrite ? "write" : "read")}
              </Badge>
              <DialogButton
                destructive
                label={t("revoke")}
                button={{ "aria-label": t("revokeOne", { name }) }}
                title={t("revokeTitle", { name })}
                description={t("revokeHint", { userName })}
                submitLabel={t("revoke")}
                submit={() => revokeAssistantAction({ organizationId, id })}
                onSuccess={refetch}
              />
            </CardRow>
          ))
        }
      </PagedList>
    </Section>
  );
}

export function Assistants({ url }: { url: string }) {
  const t = useTranslations("assistants");
  const rule = useApiQuery(assistantRuleQuery(useOrganization().id));
  return (
    <>
      <Section title={t("title")} description={t("description")}>
        <Card>
          <QueryState result={rule}>
            {({ areAllowed }) => <Rule areAllowed={areAllowed} />}
          </QueryState>
        </Card>
        {rule.data?.areAllowed && (
          <Card className="p-4">
            <CopyField label={t("url")} hint={t("urlHint")} value={url} />
          </Card>
        )}
      </Section>
      {rule.data?.areAllowed && <Connections />}
    </>
  );
}
