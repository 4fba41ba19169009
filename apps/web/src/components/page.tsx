import { cn } from "@roster/ui/cn";
import { Header } from "@roster/ui/header";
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
      <Header description={description} actions={actions}>
        <h1 className="font-semibold text-[22px] leading-8 tracking-tight">{title}</h1>
      </Header>
      {children}
    </div>
  );
}
