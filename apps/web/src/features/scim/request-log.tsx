"use client";

import type { RequestItem } from "@roster/scim/list-requests";
import { Badge } from "@roster/ui/badge";
import { Button } from "@roster/ui/button";
import { CardRow, Section } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { CheckboxOption } from "@roster/ui/input";
import { RefreshCw, ScrollText } from "lucide-react";
import { useTranslations } from "next-intl";
import { PagedList } from "@/components/list/paged-list";
import { TimeAgo } from "@/components/time";
import { useOrganization } from "@/features/organizations/organization-context";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { requestsQuery } from "./queries";

function RequestRow({ method, path, status, subject, problem, tokenName, createdAt }: RequestItem) {
  return (
    <CardRow
      title={
        <code className="break-all font-normal text-xs">
          {method} {path}
        </code>
      }
      description={
        <>
          {problem && <p className="text-foreground">{problem}</p>}
          <p className="text-xs">
            {subject && <bdi>{subject} · </bdi>}
            <bdi>{tokenName}</bdi> · <TimeAgo date={createdAt} />
          </p>
        </>
      }
    >
      <Badge tone={status >= 400 ? "destructive" : problem ? "warning" : "success"}>{status}</Badge>
    </CardRow>
  );
}

export function RequestLog() {
  const t = useTranslations("scim.log");
  const { id, refetch } = useOrganization();
  const [url, updateUrl] = useUrlQuery();
  const isFiltered = url.log === "problems";
  return (
    <Section
      title={t("title")}
      description={t("description")}
      action={
        <Button size="icon" aria-label={t("refresh")} onClick={refetch}>
          <RefreshCw />
        </Button>
      }
    >
      <CheckboxOption
        label={t("onlyProblems")}
        checked={isFiltered}
        onChange={() =>
          updateUrl({ log: isFiltered ? undefined : "problems", logCursor: undefined })
        }
      />
      <PagedList
        query={requestsQuery(id, url)}
        cursorName="logCursor"
        empty={<EmptyState icon={ScrollText} title={t(isFiltered ? "noProblems" : "none")} />}
      >
        {(requests) => requests.map((request) => <RequestRow key={request.id} {...request} />)}
      </PagedList>
    </Section>
  );
}
