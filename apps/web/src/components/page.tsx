import { cn } from "@roster/ui/cn";
import type { ReactNode } from "react";

interface PageProps {
  title: string;
  description?: string;
  actions?: ReactNode;
  /** For forms, which are hard to read when wide. */
  narrow?: boolean;
  children: ReactNode;
}

/** A page of the dashboard. */
export function Page({ title, description, actions, narrow, children }: PageProps) {
  return (
    <div
      className={cn(
        "mx-auto grid w-full grid-cols-1 gap-6 px-4 py-6 sm:px-8 sm:py-10",
        narrow ? "max-w-3xl" : "max-w-5xl",
      )}
    >
      <header className="flex flex-wrap items-start justify-between gap-3">
        <div className="min-w-0 flex-1 basis-48">
          <h1 className="font-semibold text-[22px] leading-8 tracking-tight">{title}</h1>
          {description && <p className="mt-0.5 text-muted-foreground">{description}</p>}
        </div>
        {actions && <div className="flex gap-2">{actions}</div>}
      </header>
      {children}
    </div>
  );
}
