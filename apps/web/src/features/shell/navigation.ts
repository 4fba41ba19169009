import type { Permission } from "@roster/config/roles";
import type { Messages } from "@roster/messages";
import { LayoutDashboard, type LucideIcon, Users } from "lucide-react";

export interface NavigationEntry {
  /** Its label, under `shell.pages` in the catalog. */
  name: keyof Messages["shell"]["pages"];
  /** Below /org/[slug]. */
  path: string;
  icon: LucideIcon;
  permission: Permission;
}

export const NAVIGATION: NavigationEntry[] = [
  { name: "overview", path: "", icon: LayoutDashboard, permission: "organization:read" },
  { name: "members", path: "/members", icon: Users, permission: "member:read" },
];
