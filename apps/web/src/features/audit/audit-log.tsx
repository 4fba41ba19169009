"use client";

import type { AuditItem } from "@roster/auth/audit/audit-event";
import { useState } from "react";
import { NoMatches } from "@/components/list/filters";
import { PagedList } from "@/components/list/paged-list";
import { useOrganization } from "@/features/organizations/organization-context";
import { useApiQuery } from "@/lib/client/api";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { ActivityLine } from "./activity-line";
import { AuditFilterBar } from "./audit-filter-bar";
import { AuditSentence } from "./audit-sentence";
import { EventDialog } from "./event-dialog";
import { auditQuery } from "./queries";

export function AuditLog() {
  const [url] = useUrlQuery();
  const query = auditQuery(useOrganization().id, url);
  const newest = useApiQuery(query).data?.items[0];
  const [opened, setOpened] = useState<AuditItem>();

  return (
    <div className="grid grid-cols-1 gap-4">
      <AuditFilterBar actorName={newest?.actor?.name} />
      <PagedList query={query} empty={<NoMatches />}>
        {(events) => (
          <ul className="divide-y overflow-hidden rounded-lg">
            {events.map((event) => (
              <li key={event.id}>
                <button
                  type="button"
                  className="block w-full -outline-offset-2 hover:bg-muted/60"
                  onClick={() => setOpened(event)}
                >
                  <ActivityLine actor={event.actor?.name} time={event.createdAt}>
                    <AuditSentence event={event} />
                  </ActivityLine>
                </button>
              </li>
            ))}
          </ul>
        )}
      </PagedList>
      {opened && <EventDialog event={opened} onClose={() => setOpened(undefined)} />}
    </div>
  );
}
