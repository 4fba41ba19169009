import { Compass } from "lucide-react";
import { useTranslations } from "next-intl";
import { FocusPage } from "@/components/focus-page";
import { LinkButton } from "@/components/link-button";

export default function NotFound() {
  const t = useTranslations("common");
  return (
    <FocusPage icon={Compass} title={t("notFound.title")} description={t("notFound.description")}>
      <LinkButton href="/dashboard" prefetch={false} variant="primary" size="lg">
        {t("toDashboard")}
      </LinkButton>
    </FocusPage>
  );
}
