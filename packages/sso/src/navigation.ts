import { defineNavigation } from "@roster/auth/navigation";
import { ShieldCheck } from "lucide-react";

export const navigation = defineNavigation({
  settings: [
    { name: "security", path: "/settings/security", icon: ShieldCheck, permission: "sso:read" },
  ],
});
