"use client";

import Link from "next/link";
import { useParams } from "next/navigation";
import { useTranslations } from "next-intl";
import { organizationPath } from "@/lib/paths";

export function UpgradeLink() {
  const t = useTranslations("common.plan");
  const { slug } = useParams<{ slug?: string }>();
  if (!slug) return null;
  return (
    <Link href={organizationPath(slug, "/settings/billing")} className="link whitespace-nowrap">
      {t("seePlans")}
    </Link>
  );
}
