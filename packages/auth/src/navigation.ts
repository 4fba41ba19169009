import type { Env } from "@roster/config/env";
import type { Permission } from "@roster/config/roles";
import type { Messages } from "@roster/messages";
import type { LucideIcon } from "lucide-react";

/** A label under `shell.pages` in the catalog. */
type PageName = keyof Messages["shell"]["pages"];

export interface NavigationEntry {
  name: PageName;
  /** Below /org/[slug]. */
  path: string;
  icon: LucideIcon;
  permission: Permission;
  /**
   * In the sidebar: the page is drawn before it is asked for, and a click shows that copy. Only its
   * queries are then read again, so leave this out for a page that shows what `load` returns.
   */
  fetchAhead?: boolean;
}

/** Where a feature's pages are linked from. The command menu offers the first three. */
export interface Navigation {
  sidebar?: NavigationEntry[];
  settings?: NavigationEntry[];
  commands?: NavigationEntry[];
  /** Tabs of the platform console. */
  console?: { name: PageName; href: string }[];
}

export const defineNavigation = (navigation: Navigation) => navigation;

/** A page for everyone, which the site's header or footer and the sitemap link to. */
export interface PublicPage {
  name: PageName;
  href: string;
  inHeader?: boolean;
  isOffered?(settings: Env): boolean;
}
