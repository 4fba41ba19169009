"use client";

import { type CSSProperties, useEffect } from "react";
import type { ExternalToast, toast as Toast } from "sonner";
import { onDemand } from "./on-demand";

const sonner = onDemand(() => import("sonner"));

let markReady: (toast: typeof Toast) => void;
const ready = new Promise<typeof Toast>((resolve) => {
  markReady = resolve;
});

const show = (kind: "message" | "success" | "error") => (text: string, options?: ExternalToast) =>
  void ready.then((toast) => toast[kind](text, options));

export const toast = Object.assign(show("message"), {
  success: show("success"),
  error: show("error"),
});

const THEME = {
  "--normal-bg": "var(--popover)",
  "--normal-border": "var(--border)",
  "--normal-text": "var(--foreground)",
  fontFamily: "inherit",
} as CSSProperties;

/** Loaded once the page is up, not with the first toast: a live region must exist before it speaks. */
export function Toaster({ label }: { label: string }) {
  const library = sonner.useOnceNeeded(true);
  useEffect(() => library && markReady(library.toast), [library]);
  return library && <library.Toaster containerAriaLabel={label} style={THEME} />;
}
