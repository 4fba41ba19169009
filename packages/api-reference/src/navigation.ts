import { defineNavigation } from "@roster/auth/navigation";

export const navigation = defineNavigation({
  console: [{ name: "apiReference", href: "/api-reference" }],
});
