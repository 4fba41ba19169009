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
