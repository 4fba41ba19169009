import { defineNavigation } from "@roster/auth/navigation";
import { Plug } from "lucide-react";

export const navigation = defineNavigation({
  settings: [
    { name: "assistants", path: "/settings/assistants", icon: Plug, permission: "assistant:use" },
  ],
});
