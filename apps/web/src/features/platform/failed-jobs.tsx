"use client";

import { CardRow } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { CircleCheck } from "lucide-react";
import { useTranslations } from "next-intl";
import { ActionButton } from "@/components/action-button";
import { PagedList } from "@/components/list/paged-list";
import { TimeAgo } from "@/components/time";
import { retryJobAction } from "./actions";
import { failedJobsQuery, usePlatformRefetch } from "./queries";

export function FailedJobs({ mayRetry }: { mayRetry: boolean }) {
  const t = useTranslations("platform.jobs");
  const refetch = usePlatformRefetch();
  return (
    <PagedList
      query={failedJobsQuery}
      empty={<EmptyState icon={CircleCheck} title={t("none")} description={t("noneHint")} />}
    >
      {(jobs) =>
        jobs.map(({ id, task, attempts, maxAttempts, error, failedAt }) => (
          <CardRow
            key={id}
            title={task}
            description={
              <>
                <p>{error}</p>
                <p className="text-xs">
                  <TimeAgo date={failedAt} /> · {t("attempts", { attempts, maxAttempts })}
                </p>
              </>
            }
          >
            {mayRetry && (
              <ActionButton action={() => retryJobAction({ id })} onSuccess={refetch}>
                {t("retry")}
              </ActionButton>
            )}
          </CardRow>
        ))
      }
    </PagedList>
  );
}
