import { defineNavigation } from "@roster/auth/navigation";
import { CreditCard } from "lucide-react";

export const navigation = defineNavigation({
  settings: [
    { name: "billing", path: "/settings/billing", icon: CreditCard, permission: "billing:read" },
  ],
});
