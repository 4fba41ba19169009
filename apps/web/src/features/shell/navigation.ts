import type { Permission } from "@roster/config/roles";
import type { Messages } from "@roster/messages";
import {
  CreditCard,
  FolderKanban,
  History,
  KeyRound,
  LayoutDashboard,
  type LucideIcon,
  Mail,
  MessageSquare,
  Settings,
  ShieldCheck,
  Tags,
  Users,
  Webhook,
} from "lucide-react";

export interface NavigationEntry {
  /** Its label, under `shell.pages` in the catalog. */
  name: keyof Messages["shell"]["pages"];
  /** Below /org/[slug]. */
  path: string;
  icon: LucideIcon;
  permission: Permission;
}

export const SIDEBAR_PAGES: NavigationEntry[] = [
  { name: "overview", path: "", icon: LayoutDashboard, permission: "organization:read" },
  { name: "chat", path: "/chat", icon: MessageSquare, permission: "chat:use" },
  { name: "projects", path: "/projects", icon: FolderKanban, permission: "project:read" },
  // `npm run generate` adds above this line.
  { name: "members", path: "/members", icon: Users, permission: "member:read" },
  { name: "audit", path: "/audit", icon: History, permission: "audit:read" },
  { name: "settings", path: "/settings", icon: Settings, permission: "organization:read" },
];

export const SETTINGS_PAGES: NavigationEntry[] = [
  { name: "general", path: "/settings", icon: Settings, permission: "organization:read" },
  { name: "roles", path: "/settings/roles", icon: Tags, permission: "member:read" },
  { name: "security", path: "/settings/security", icon: ShieldCheck, permission: "sso:read" },
  { name: "billing", path: "/settings/billing", icon: CreditCard, permission: "billing:read" },
  { name: "apiKeys", path: "/settings/api-keys", icon: KeyRound, permission: "apiKey:manage" },
  { name: "webhooks", path: "/settings/webhooks", icon: Webhook, permission: "webhook:manage" },
];

/** What the command menu offers. */
export const ALL_PAGES: NavigationEntry[] = [
  ...SIDEBAR_PAGES,
  { name: "invitations", path: "/members/invitations", icon: Mail, permission: "invitation:read" },
  ...SETTINGS_PAGES.filter(({ name }) => name !== "general"),
];
