import { getTranslations } from "next-intl/server";
import { Page } from "@/components/page";
import { Tabs } from "@/components/tabs";
import { SETTINGS_PAGES } from "@/features/shell/navigation";
import { organizationPath } from "@/lib/paths";
import { requireOrganization } from "@/lib/server/organization";

export default async function SettingsLayout({
  params,
  children,
}: LayoutProps<"/org/[slug]/settings">) {
  const { slug, permissions } = await requireOrganization(params);
  const t = await getTranslations("shell.pages");
  const tabs = SETTINGS_PAGES.filter(({ permission }) => permissions.includes(permission)).map(
    ({ name, path }) => ({
      href: organizationPath(slug, path),
      label: t(name),
    }),
  );
  return (
    <Page narrow title={t("settings")}>
      <Tabs label={t("settings")} tabs={tabs} />
      <div className="grid grid-cols-1 gap-10">{children}</div>
    </Page>
  );
}
