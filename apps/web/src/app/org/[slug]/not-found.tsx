import { useTranslations } from "next-intl";
import { Page } from "@/components/page";

/** For a member, who keeps the sidebar. An outsider is refused by the layout, and gets the root's. */
export default function NotFound() {
  const t = useTranslations("common.notFound");
  return <Page title={t("title")} description={t("description")} />;
}
