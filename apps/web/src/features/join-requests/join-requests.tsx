"use client";

import { Avatar } from "@roster/ui/avatar";
import { CardRow } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { UserCheck } from "lucide-react";
import { useTranslations } from "next-intl";
import { ActionButton } from "@/components/action-button";
import { DialogButton } from "@/components/dialog-button";
import { PagedList } from "@/components/list/paged-list";
import { useOrganization } from "@/features/organizations/organization-context";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { approveJoinRequestAction, rejectJoinRequestAction } from "./actions";
import { joinRequestsQuery } from "./queries";

export function JoinRequests() {
  const t = useTranslations("members.requests");
  const { id: organizationId, tenancyMode, refetch } = useOrganization();
  const [url] = useUrlQuery();
  return (
    <PagedList
      query={joinRequestsQuery(organizationId, url)}
      empty={
        <EmptyState
          icon={UserCheck}
          title={t("none")}
          description={t(tenancyMode === "single" ? "noneHint" : "noneHintTeams")}
        />
      }
    >
      {(requests) =>
        requests.map(({ userId: id, name, email }) => (
          <CardRow key={id} media={<Avatar name={name} />} title={name} description={email}>
            <ActionButton
              aria-label={`${t("approve")} ${name}`}
              action={() => approveJoinRequestAction({ organizationId, id })}
              onSuccess={refetch}
            >
              {t("approve")}
            </ActionButton>
            <DialogButton
              destructive
              label={t("reject")}
              button={{ variant: "ghost" }}
              title={t("rejectTitle", { name })}
              description={t("rejectHint")}
              submitLabel={t("reject")}
              submit={() => rejectJoinRequestAction({ organizationId, id })}
              onSuccess={refetch}
            />
          </CardRow>
        ))
      }
    </PagedList>
  );
}
