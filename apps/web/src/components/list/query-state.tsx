"use client";

import { Button } from "@roster/ui/button";
import { EmptyState } from "@roster/ui/empty-state";
import { SkeletonRows } from "@roster/ui/skeleton";
import type { UseQueryResult } from "@tanstack/react-query";
import { CloudAlert } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { problemOf } from "@/lib/client/api";

interface QueryStateProps<Data> {
  result: UseQueryResult<Data>;
  children(data: Data): ReactNode;
}

/** The loading and the failed state of a read. */
export function QueryState<Data>({ result, children }: QueryStateProps<Data>) {
  const t = useTranslations("common");
  if (result.isPending) return <SkeletonRows label={t("loading")} />;
  if (!result.isError) return children(result.data);
  return (
    <div role="alert">
      <EmptyState
        icon={CloudAlert}
        title={t("loadFailed")}
        description={problemOf(result.error)?.message ?? t("unreachable")}
      >
        <Button pending={result.isFetching} onClick={() => result.refetch()}>
          {t("retry")}
        </Button>
      </EmptyState>
    </div>
  );
}
