import { env } from "@roster/config/env";
import { notFound } from "next/navigation";
import { getTranslations } from "next-intl/server";
import { LinkButton } from "@/components/link-button";
import { Page } from "@/components/page";
import { PlanCards } from "@/features/billing/plan-cards";
import { publicPage } from "@/features/public/metadata";
import { PublicFrame } from "@/features/public/public-frame";
import { withQuery } from "@/lib/paths";
import { currentUser } from "@/lib/server/request";

export const generateMetadata = publicPage("/pricing", "billing.pricing.title");

export default async function PricingPage() {
  const user = await currentUser();
  if (!env().BILLING_ENABLED) notFound();
  const t = await getTranslations("billing.pricing");
  return (
    <PublicFrame>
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
    </PublicFrame>
  );
}
