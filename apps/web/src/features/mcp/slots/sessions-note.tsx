import { env } from "@roster/config/env";
import { useTranslations } from "next-intl";

export default function SessionsNote() {
  const t = useTranslations("assistants");
  return env().MCP_ENABLED && <p className="text-muted-foreground">{t("outlastSessions")}</p>;
}
