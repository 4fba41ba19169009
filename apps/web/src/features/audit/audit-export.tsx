"use client";

import { Button } from "@roster/ui/button";
import { Menu, MenuDownload } from "@roster/ui/menu";
import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import { useOrganization } from "@/features/organizations/organization-context";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { organizationApiPath, withQuery } from "@/lib/paths";
import { auditFilters } from "./queries";

export function AuditExport() {
  const t = useTranslations("audit");
  const [url] = useUrlQuery();
  const path = organizationApiPath(useOrganization().id, "/audit/export");
  const href = (format: string) => withQuery(path, { ...auditFilters(url), format });
  return (
    <Menu
      trigger={
        <Button>
          <Download />
          {t("export")}
        </Button>
      }
    >
      <MenuDownload href={href("csv")}>{t("exportCsv")}</MenuDownload>
      <MenuDownload href={href("jsonl")}>{t("exportJsonl")}</MenuDownload>
    </Menu>
  );
}
