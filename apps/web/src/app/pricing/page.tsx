import { env } from "@roster/config/env";
import { notFound } from "next/navigation";
import { getTranslations } from "next-intl/server";
import { LinkButton } from "@/components/link-button";
import { Page } from "@/components/page";
import { TopBar } from "@/components/top-bar";
import { PlanCards } from "@/features/billing/plan-cards";
import { withQuery } from "@/lib/paths";
import { currentUser } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("billing.pricing.title");

export default async function PricingPage() {
  const user = await currentUser();
  if (!env().BILLING_ENABLED) notFound();
  const t = await getTranslations("billing.pricing");
  return (
    <TopBar
      action={
        user ? undefined : (
          <LinkButton href="/sign-in" variant="ghost">
            {t("signIn")}
          </LinkButton>
        )
      }
    >
      <Page narrow title={t("title")} description={t("description")}>
        <PlanCards
          footer={(plan) => {
            const next = plan === "free" ? "/dashboard" : "/dashboard?page=billing";
            return (
              <LinkButton
                href={user ? next : withQuery("/sign-up", { next })}
                prefetch={false}
                variant={plan === "free" ? "outline" : "primary"}
              >
                {t(plan === "free" ? "startFree" : "choose")}
              </LinkButton>
            );
          }}
        />
      </Page>
    </TopBar>
  );
}
