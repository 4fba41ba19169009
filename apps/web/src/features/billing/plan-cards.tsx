import { config } from "@roster/config";
import { declared } from "@roster/config/features";
import { offersOf, PLANS, type Plan } from "@roster/config/plans";
import { Card } from "@roster/ui/card";
import { Check } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { usePlanLabel } from "@/features/plans/use-plan-label";
import { useMoney } from "./use-money";

export function PlanCards({
  footer,
  offersTrial = true,
}: {
  footer(plan: Plan): ReactNode;
  offersTrial?: boolean;
}) {
  const t = useTranslations("billing.plans");
  const labelOf = usePlanLabel();
  const money = useMoney();
  return (
    <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
      {PLANS.map((key) => {
        const plan = config.plans[key];
        const [offer, yearly] = offersOf(key);
        const features = [
          plan.seats === null ? t("unlimitedSeats") : t("seats", { count: plan.seats }),
          t("credits", { count: plan.monthlyCredits }),
          ...Object.entries(declared("limits")).map(([name, { [key]: limit }]) =>
            t(limit === undefined ? "noLimit" : "limit", {
              label: labelOf(name),
              limit: limit ?? 0,
            }),
          ),
          ...Object.entries(declared("planFeatures")).flatMap(([name, plans]) =>
            plans.includes(key) ? labelOf(name) : [],
          ),
          ...(offer?.trialDays && offersTrial ? [t("trial", { days: offer.trialDays })] : []),
        ];
        return (
          <Card key={key} className="flex flex-col gap-4 p-5">
            <div>
              <h2 className="font-semibold">{plan.name}</h2>
              <p className="mt-1 font-semibold text-2xl tracking-tight">
                {money(offer?.cents ?? 0)}
              </p>
              <p className="text-muted-foreground">
                {offer
                  ? t("per", {
                      pricing: offer.isFlat ? "flat" : "perSeat",
                      interval: offer.interval,
                    })
                  : t("forever")}
                {yearly && t("orYearly", { yearly: money(yearly.cents) })}
                {offer && config.checkout.tax === "exclusive" && t("plusTax")}
              </p>
            </div>
            <ul className="grid flex-1 content-start gap-1.5">
              {features.map((feature) => (
                <li key={feature} className="flex gap-2">
                  <Check className="mt-0.5 size-4 shrink-0 text-primary" />
                  {feature}
                </li>
              ))}
            </ul>
            <div className="flex flex-wrap items-center gap-2 empty:hidden">{footer(key)}</div>
          </Card>
        );
      })}
    </div>
  );
}
