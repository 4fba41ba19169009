import type { PublicPage } from "@roster/auth/navigation";

export const pages: PublicPage[] = [
  { name: "pricing", href: "/pricing", inHeader: true, isOffered: (env) => env.BILLING_ENABLED },
];
