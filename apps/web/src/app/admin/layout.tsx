import { env } from "@roster/config/env";
import { isMailDelayed } from "@roster/email/holds";
import { countWaiting } from "@roster/platform/waitlist";
import { Notice } from "@roster/ui/notice";
import { getFormatter, getTranslations } from "next-intl/server";
import { Page } from "@/components/page";
import { Tabs } from "@/components/tabs";
import { linkTo } from "@/components/text-link";
import { TopBar } from "@/components/top-bar";
import { requirePlatform } from "@/features/platform/require-platform";
import { CONSOLE_PAGES } from "@/features/shell/navigation";
import { DrawnFor } from "@/lib/server/drawn-for";

export default async function AdminLayout({ children }: LayoutProps<"/admin">) {
  const { isAdmin } = await requirePlatform("developer");
  const t = await getTranslations();
  const isMailHeld = isAdmin && ((await isMailDelayed("account")) || (await isMailDelayed("bulk")));
  const waiting = isAdmin ? await countWaiting() : 0;
  const waitlist = {
    href: "/admin/waitlist",
    label: t("platform.waitlist.title"),
    waiting: waiting > 0 ? (await getFormatter()).number(waiting) : undefined,
  };
  const forAdmins = [
    { href: "/admin/overview", label: t("platform.overview.title") },
    { href: "/admin", label: t("platform.users.title"), below: "/admin/users/" },
    {
      href: "/admin/organizations",
      label: t("platform.organizations.title"),
      below: "/admin/organizations/",
    },
    ...(env().SIGN_UP !== "open" || waiting > 0 ? [waitlist] : []),
    { href: "/admin/mail", label: t("platform.mail.title") },
    { href: "/admin/log", label: t("platform.log.title") },
  ];
  const tabs = [
    ...(isAdmin ? forAdmins : []),
    { href: "/admin/jobs", label: t("platform.jobs.title") },
    ...CONSOLE_PAGES.map(({ name, href }) => ({ href, label: t(`shell.pages.${name}`) })),
  ];
  return (
    <TopBar>
      <DrawnFor />
      <Page title={t("platform.title")}>
        <div className="grid grid-cols-1 gap-4">
          {isMailHeld && (
            <Notice tone="warning">{t.rich("platform.mail.notice", linkTo("/admin/mail"))}</Notice>
          )}
          <Tabs label={t("platform.title")} tabs={tabs} />
          {children}
        </div>
      </Page>
    </TopBar>
  );
}
