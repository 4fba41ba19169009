"use client";

import { Card } from "@roster/ui/card";
import type { ReactNode } from "react";
import { useApiQuery } from "@/lib/client/api";
import type { Query } from "@/lib/query";
import { QueryState } from "./query-state";

interface ShortListProps<Item> {
  query: Query<{ items: Item[] }>;
  empty: ReactNode;
  children(item: Item): ReactNode;
}

/** For rows whose number has a limit. Others take a `PagedList`. */
export function ShortList<Item>({ query, empty, children }: ShortListProps<Item>) {
  return (
    <Card className="divide-y">
      <QueryState result={useApiQuery(query)}>
        {({ items }) => (items.length > 0 ? items.map(children) : empty)}
      </QueryState>
    </Card>
  );
}
