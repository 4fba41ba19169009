"use client";

import type { Billing } from "@roster/billing/read-billing";
import { config } from "@roster/config";
import { offersOf, type Plan } from "@roster/config/plans";
import { Badge } from "@roster/ui/badge";
import { Card, CardRow, Section } from "@roster/ui/card";
import { Notice } from "@roster/ui/notice";
import { useFormatter, useTranslations } from "next-intl";
import { ActionButton } from "@/components/action-button";
import { useOrganization } from "@/features/organizations/organization-context";
import { loadPage } from "@/lib/paths";
import { openPortalAction, startCheckoutAction } from "./actions";
import { ChangePlanButton } from "./change-plan-button";
import { PlanCards } from "./plan-cards";

export const goToStripe = ({ url }: { url: string }) => loadPage(url);

function Status({
  status,
  interval,
  quantity,
  periodEndsAt,
  cancelsAt,
}: NonNullable<Billing["subscription"]>) {
  const t = useTranslations("billing.status");
  const format = useFormatter();
  const date = format.dateTime(cancelsAt ?? periodEndsAt ?? new Date(), { dateStyle: "long" });
  const values = { date, count: quantity ?? 0, interval: interval ?? "" };
  const isInOrder = status === "active" || status === "trialing";
  return (
    <>
      {!isInOrder && (
        <Notice tone="destructive">{t(status === "past_due" ? "pastDue" : "unpaid")}</Notice>
      )}
      {cancelsAt ? (
        <Notice tone="warning">{t("cancelling", values)}</Notice>
      ) : (
        isInOrder && <Notice>{t(quantity === null ? `${status}Flat` : status, values)}</Notice>
      )}
    </>
  );
}

function PlanChoices({
  offered,
  plan,
  seats,
  subscription,
  complimentary,
}: Billing & { offered: Plan }) {
  const t = useTranslations("billing");
  const { id: organizationId, canChange } = useOrganization();
  const isFreeForGood = offered === plan && complimentary?.endsAt === null;
  const offers = offersOf(offered).filter(
    ({ interval }) => offered !== plan || interval !== subscription?.interval,
  );
  return (
    <>
      {offered === plan && <Badge>{t("current")}</Badge>}
      {offered !== "free" &&
        !isFreeForGood &&
        canChange("billing:manage") &&
        offers.map(({ interval }, index) =>
          subscription ? (
            <ChangePlanButton key={interval} plan={offered} interval={interval} seats={seats} />
          ) : (
            <ActionButton
              key={interval}
              variant={index === 0 ? "primary" : "outline"}
              action={() => startCheckoutAction({ organizationId, plan: offered, interval })}
              onSuccess={goToStripe}
            >
              {t(`upgrade.${interval}`)}
            </ActionButton>
          ),
        )}
    </>
  );
}

export function PlanSection(billing: Billing) {
  const { plan, seats, subscription, complimentary, hasTrialLeft, hasCustomer } = billing;
  const format = useFormatter();
  const t = useTranslations("billing");
  const { id: organizationId, can } = useOrganization();

  return (
    <Section title={t("plan")} description={!can("billing:manage") && t("adminsOnly")}>
      {subscription && <Status {...subscription} />}
      {complimentary && (
        <Notice>
          {complimentary.endsAt
            ? t("status.complimentaryUntil", {
                date: format.dateTime(complimentary.endsAt, { dateStyle: "long", timeZone: "UTC" }),
              })
            : t("status.complimentary")}
        </Notice>
      )}
      {seats.limit !== null && seats.used > seats.limit && (
        <Notice tone="warning">{t("overSeatLimit")}</Notice>
      )}
      <Card>
        <CardRow
          title={config.plans[plan].name}
          description={t(seats.limit === null ? "seatsUsed" : "seatsUsedOf", {
            used: seats.used,
            limit: seats.limit ?? 0,
          })}
        >
          {hasCustomer && can("billing:manage") && (
            <ActionButton
              action={() => openPortalAction({ organizationId })}
              onSuccess={goToStripe}
            >
              {t("portal")}
            </ActionButton>
          )}
        </CardRow>
      </Card>
      {(!subscription ||
        (["active", "trialing"].includes(subscription.status ?? "") &&
          !subscription.cancelsAt)) && (
        <PlanCards
          offersTrial={hasTrialLeft && complimentary?.endsAt !== null}
          footer={(offered) => <PlanChoices {...billing} offered={offered} />}
        />
      )}
    </Section>
  );
}
