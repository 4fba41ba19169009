import type { PublicPage } from "@roster/auth/navigation";

export const pages: PublicPage[] = [
  {
    name: "apiReference",
    href: "/api-reference",
    isOffered: (env) => env.API_REFERENCE === "public",
  },
];
