"use client";

import type { LiveEvent } from "@roster/auth/live/stream-events";
import { useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { useRef } from "react";
import { useOrganization } from "@/features/organizations/organization-context";
import { overviewQuery } from "@/features/organizations/queries";
import { useExitOrganization } from "@/features/organizations/use-switch-organization";
import { api } from "@/lib/client/api";
import { organizationApiPath } from "@/lib/paths";
import { useEventStream } from "./use-event-stream";

/** Keeps every query of the open organization fresh. A feature needs no code of its own for that. */
export function LiveUpdates() {
  const t = useTranslations("organizations");
  const router = useRouter();
  const queryClient = useQueryClient();
  const exit = useExitOrganization();
  const organization = useOrganization();
  const { id, name } = organization;
  const hasConnected = useRef(false);

  useEventStream<LiveEvent>(organizationApiPath(id, "/events"), {
    onEvent(event) {
      if (event.type === "revoked") {
        exit(id, t("accessEnded", { name }));
        return "close";
      }
      const mayHaveMissed = event.type === "ready" && hasConnected.current;
      const accessChanged =
        event.role !== organization.role ||
        `${event.permissions}` !== `${organization.permissions}`;
      hasConnected.current = true;
      if (mayHaveMissed || accessChanged || event.topics.includes("organization")) router.refresh();
      // With fewer permissions the old queries would be refused. The refreshed page brings its own.
      if (!accessChanged) organization.refetch();
    },
    // A read finds out why, and the query cache leaves the page if access has ended.
    onRefused() {
      const { key, read } = overviewQuery(id);
      queryClient.prefetchQuery({ queryKey: key, queryFn: () => read(api), staleTime: 0 });
    },
  });
  return null;
}
