import { Header } from "@roster/ui/header";
import { clsx } from "clsx";
import { ChevronLeft } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";

interface PageProps {
  title: string;
  description?: string;
  actions?: ReactNode;
  /** The list that this page is one of. */
  back?: { href: string; label: string };
  /** For forms, which are hard to read when wide. */
  narrow?: boolean;
  children?: ReactNode;
}

/** A page of the dashboard. */
export function Page({ title, description, actions, back, narrow, children }: PageProps) {
  return (
    <div
      className={clsx(
        "mx-auto grid w-full grid-cols-1 gap-6 px-4 py-6 sm:px-8 sm:py-10",
        narrow ? "max-w-3xl" : "max-w-5xl",
      )}
    >
      {back && (
        <Link
          href={back.href}
          className="-mb-4 -ml-1 flex w-fit items-center gap-0.5 rounded-xs font-medium text-muted-foreground hover:text-foreground"
        >
          <ChevronLeft className="size-4" />
          {back.label}
        </Link>
      )}
      <Header description={description} actions={actions}>
        <h1 className="font-semibold text-[22px] leading-8 tracking-tight">{title}</h1>
      </Header>
      {children}
    </div>
  );
}
