"use client";

import { labelControls } from "@roster/api-reference/label-controls";
import { loadReference, type RapiDocElement } from "@roster/api-reference/viewer";
import { config } from "@roster/config";
import { useQuery } from "@tanstack/react-query";
import { useEffect, useRef, useSyncExternalStore } from "react";
import { QueryState } from "@/components/list/query-state";

const darkness = () => window.matchMedia("(prefers-color-scheme: dark)");

function subscribe(onChange: () => void) {
  const query = darkness();
  query.addEventListener("change", onChange);
  return () => query.removeEventListener("change", onChange);
}

/** The library names its colours as we do, so most can be ours. */
const LOOK =
  "card-frame overflow-hidden [--blue:var(--primary)] dark:[--purple:#a78bfa] [--green:var(--success)] [--destructive:inherit] [--background:inherit] [--border:inherit] [--font-sans:inherit] [--foreground:inherit] [--muted-foreground:inherit]";

function Viewer({ document }: { document: object }) {
  const element = useRef<RapiDocElement>(null);
  const isDark = useSyncExternalStore(subscribe, () => darkness().matches);
  const scheme = isDark ? "dark" : "light";
  useEffect(() => void element.current?.loadSpec(structuredClone(document)), [document]);
  useEffect(() => (element.current ? labelControls(element.current) : undefined), []);
  return (
    <rapi-doc
      ref={element}
      lang="en"
      class={LOOK}
      render-style="view"
      auto-height="true"
      color-scheme={scheme}
      theme={config.accent[scheme]}
      radius="md"
      sort-endpoints-by="none"
      show-header="false"
      show-info="false"
      allow-server-selection="false"
      allow-spec-url-load="false"
      allow-spec-file-load="false"
      // A request acts with the key that was entered, never as whoever is signed in here.
      fetch-credentials="omit"
    />
  );
}

export function Reference() {
  // Loading it again would close what is open, and forget the key.
  const result = useQuery({ queryKey: ["reference"], queryFn: loadReference, staleTime: "static" });
  return <QueryState result={result}>{(document) => <Viewer document={document} />}</QueryState>;
}
