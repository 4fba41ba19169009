import { defineNavigation } from "@roster/auth/navigation";
import { Webhook } from "lucide-react";

export const navigation = defineNavigation({
  settings: [
    { name: "webhooks", path: "/settings/webhooks", icon: Webhook, permission: "webhook:manage" },
  ],
});
