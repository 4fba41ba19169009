import type { PublicPage } from "@roster/auth/navigation";

export const pages: PublicPage[] = [
  { name: "terms", href: "/terms" },
  { name: "privacy", href: "/privacy" },
];
