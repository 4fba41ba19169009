"use client";

import { Card, Section } from "@roster/ui/card";
import { ChevronRight, Circle, CircleCheck } from "lucide-react";
import Link from "next/link";
import { useTranslations } from "next-intl";
import { useOrganization } from "@/features/organizations/organization-context";
import { overviewQuery } from "@/features/organizations/queries";
import { useApiQuery } from "@/lib/client/api";
import { organizationPath } from "@/lib/paths";

/** Nothing is ticked by hand: each step is read from the organization as it is now. */
export function GettingStarted() {
  const t = useTranslations("overview.gettingStarted");
  const { id, slug, logoUrl, viewer, can } = useOrganization();
  const hasTeam = can("invitation:create");
  const { data } = useApiQuery(overviewQuery(id), { enabled: hasTeam });
  const invite = {
    name: "invite",
    href: organizationPath(slug, "/members"),
    isDone: (data?.seats.used ?? 0) > 1,
  } as const;
  const steps = [
    ...(hasTeam ? [invite] : []),
    { name: "logo", href: organizationPath(slug, "/settings"), isDone: Boolean(logoUrl) },
    { name: "twoFactor", href: "/account/security", isDone: viewer.hasTwoFactor },
  ] as const;
  const done = steps.filter(({ isDone }) => isDone).length;
  if (done === steps.length) return null;

  return (
    <Section title={t("title")} description={t("progress", { done, total: steps.length })}>
      <Card className="divide-y overflow-hidden">
        {steps.map(({ name, href, isDone }) =>
          isDone ? (
            <p key={name} className="flex items-center gap-3 px-4 py-2.5 text-muted-foreground">
              <CircleCheck className="size-4 shrink-0 text-success" />
              <span className="sr-only">{t("done")} </span>
              {t(name)}
            </p>
          ) : (
            <Link
              key={name}
              href={href}
              className="flex items-center gap-3 px-4 py-2.5 font-medium -outline-offset-2 hover:bg-muted/60"
            >
              <Circle className="size-4 shrink-0 text-muted-foreground" />
              {t(name)}
              <ChevronRight className="ml-auto size-4 shrink-0 text-muted-foreground" />
            </Link>
          ),
        )}
      </Card>
    </Section>
  );
}
