import { defineNavigation } from "@roster/auth/navigation";
import { KeyRound } from "lucide-react";

export const navigation = defineNavigation({
  settings: [
    { name: "apiKeys", path: "/settings/api-keys", icon: KeyRound, permission: "apiKey:manage" },
  ],
});
