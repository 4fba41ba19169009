"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import { useEffect, useRef } from "react";

export interface Tab {
  href: string;
  label: string;
  /** The start of other paths that belong to this tab. */
  below?: string;
  count?: string;
  /** How many things there wait for the viewer. */
  waiting?: string;
}

/** Each tab is a page, so it can be linked to and the back button works. */
export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }) {
  const pathname = usePathname();
  const bar = useRef<HTMLElement>(null);
  useEffect(() => {
    const current = bar.current?.querySelector<HTMLElement>("[aria-current]");
    if (!bar.current || !current || !pathname) return;
    // Not `scrollIntoView`, which would move the page too.
    bar.current.scrollLeft =
      current.offsetLeft - (bar.current.clientWidth - current.clientWidth) / 2;
  }, [pathname]);

  return (
    <nav
      ref={bar}
      aria-label={label}
      className="fades-at-hidden-ends relative flex shrink-0 gap-x-4 overflow-x-auto shadow-[inset_0_-1px_var(--border)] [scrollbar-width:none] sm:gap-x-5"
    >
      {tabs.map(({ href, label, below, count, waiting }) => (
        <Link
          key={href}
          href={href}
          aria-description={waiting}
          aria-current={
            pathname === href || (below && pathname.startsWith(below)) ? "page" : undefined
          }
          className="flex shrink-0 items-center gap-1.5 border-transparent border-b-2 pt-1 pb-2 font-medium text-muted-foreground -outline-offset-2 hover:text-foreground aria-[current]:border-primary aria-[current]:text-foreground"
        >
          {label}{" "}
          {count && (
            <span className="rounded bg-muted px-1.5 text-muted-foreground text-xs tabular-nums">
              {count}
            </span>
          )}
          {waiting && (
            <span
              aria-hidden
              className="rounded bg-primary/10 px-1.5 text-primary text-xs tabular-nums"
            >
              {waiting}
            </span>
          )}
        </Link>
      ))}
    </nav>
  );
}
