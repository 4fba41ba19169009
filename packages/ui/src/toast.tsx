"use client";

import type { CSSProperties } from "react";
import { Toaster as Primitive } from "sonner";

export { toast } from "sonner";

const THEME = {
  "--normal-bg": "var(--popover)",
  "--normal-border": "var(--border)",
  "--normal-text": "var(--foreground)",
  fontFamily: "inherit",
} as CSSProperties;

export function Toaster({ label }: { label: string }) {
  return <Primitive containerAriaLabel={label} style={THEME} />;
}
