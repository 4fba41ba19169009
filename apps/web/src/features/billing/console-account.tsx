"use client";

import { config } from "@roster/config";
import { Card, CardRow, Section } from "@roster/ui/card";
import { useFormatter, useTranslations } from "next-intl";
import { QueryState } from "@/components/list/query-state";
import { useApiQuery } from "@/lib/client/api";
import { EndPlanButton, GiveCreditsButton, GivePlanButton } from "./gift-buttons";
import { LedgerRow } from "./ledger-row";
import { consoleAccountQuery } from "./queries";
import { useMoney } from "./use-money";

export function ConsoleAccount({
  id,
  name,
  isDeleted,
}: {
  id: string;
  name: string;
  isDeleted: boolean;
}) {
  const t = useTranslations("platform.billing");
  const ofCredits = useTranslations("billing.credits");
  const format = useFormatter();
  const money = useMoney();
  const when = (what: "renews" | "ends", date: Date | null) =>
    date &&
    ` · ${t(what, { date: format.dateTime(date, { dateStyle: "medium", timeZone: "UTC" }) })}`;

  return (
    <Section title={t("title")}>
      <Card>
        <QueryState result={useApiQuery(consoleAccountQuery(id))}>
          {({ plan, customerId, subscription, complimentary, credits, creditsUsed, ledger }) => (
            <>
              <CardRow
                title={config.plans[plan].name}
                description={
                  <>
                    {subscription && (
                      <p>
                        {t("subscribed", {
                          status: subscription.status ?? "",
                          amount: subscription.currency
                            ? money(subscription.monthlyCents ?? 0, subscription.currency)
                            : "–",
                        })}
                        {when("ends", subscription.cancelsAt) ??
                          when("renews", subscription.periodEndsAt)}
                      </p>
                    )}
                    {complimentary && (
                      <p>
                        {t("complimentary", { plan: config.plans[complimentary.plan].name })}
                        {when("ends", complimentary.endsAt)}
                      </p>
                    )}
                    {!subscription && !complimentary && <p>{t("none")}</p>}
                    {customerId && <code className="text-xs">{customerId}</code>}
                  </>
                }
              >
                {!isDeleted && !subscription && (
                  <GivePlanButton id={id} name={name} current={complimentary} />
                )}
                {!isDeleted && complimentary && <EndPlanButton id={id} name={name} />}
              </CardRow>
              <CardRow
                title={ofCredits("balance", { credits })}
                description={ofCredits("lifetime", { credits: creditsUsed })}
              >
                {!isDeleted && <GiveCreditsButton id={id} name={name} />}
              </CardRow>
              {ledger.map((entry) => (
                <LedgerRow key={entry.id} {...entry} />
              ))}
            </>
          )}
        </QueryState>
      </Card>
    </Section>
  );
}
