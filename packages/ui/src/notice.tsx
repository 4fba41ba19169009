import type { ReactNode } from "react";
import { TONES, type Tone } from "./badge";
import { cn } from "./cn";

export function Notice({ tone = "neutral", children }: { tone?: Tone; children: ReactNode }) {
  return (
    <div
      role={tone === "destructive" ? "alert" : "status"}
      className={cn("rounded-md px-3 py-2", TONES[tone])}
    >
      {children}
    </div>
  );
}
