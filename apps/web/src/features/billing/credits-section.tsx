"use client";

import type { Billing } from "@roster/billing/read-billing";
import { config } from "@roster/config";
import { Card, CardRow, Section } from "@roster/ui/card";
import { Notice } from "@roster/ui/notice";
import { useFormatter, useTranslations } from "next-intl";
import { ActionButton } from "@/components/action-button";
import { DialogButton } from "@/components/dialog-button";
import type { FormValues } from "@/components/form";
import { TextField } from "@/components/form-fields";
import { useOrganization } from "@/features/organizations/organization-context";
import type { ActionResult } from "@/lib/action-result";
import { setAlertsAction, startTopUpAction } from "./actions";
import { goToStripe } from "./plan-section";
import { useMoney } from "./use-money";

export function CreditsSection({
  credits,
  lifetimeCreditsUsed,
  creditEnforcement,
  alertThresholds,
}: Billing) {
  const t = useTranslations("billing.credits");
  const format = useFormatter();
  const money = useMoney();
  const { id: organizationId, canChange, refetch } = useOrganization();
  const mayManage = canChange("billing:manage");
  const { pack } = config.credits;

  async function saveAlerts({ text }: FormValues): Promise<ActionResult<unknown>> {
    // Sent back unchanged, they could undo what a colleague has just saved.
    if (text("thresholds") === alertThresholds.join(" ")) return { data: null };
    return setAlertsAction({
      organizationId,
      thresholds: text("thresholds")
        .split(/\s+|,\s/)
        .filter(Boolean)
        .map((word) => (/^\d+$/.test(word) ? Number(word) : Number.NaN)),
    });
  }

  return (
    <Section title={t("title")} description={t(`enforcement.${creditEnforcement}`)}>
      {credits <= 0 && creditEnforcement !== "off" && <Notice tone="warning">{t("usedUp")}</Notice>}
      <Card>
        <CardRow
          title={t("balance", { credits })}
          description={t("lifetime", { credits: lifetimeCreditsUsed })}
        >
          {mayManage && (
            <ActionButton
              action={() => startTopUpAction({ organizationId })}
              onSuccess={goToStripe}
            >
              {t("topUp", { credits: pack.credits, price: money(pack.cents) })}
            </ActionButton>
          )}
        </CardRow>
        {creditEnforcement !== "off" && (
          <CardRow
            title={t("alerts")}
            description={
              alertThresholds.length > 0
                ? t("alertsAt", {
                    list: format.list(alertThresholds.map((amount) => format.number(amount))),
                  })
                : t("noAlerts")
            }
          >
            {mayManage && (
              <DialogButton
                label={t("changeAlerts")}
                title={t("alerts")}
                description={t("alertsHint")}
                submitLabel={t("saveAlerts")}
                submit={saveAlerts}
                onSuccess={refetch}
              >
                <TextField
                  name="thresholds"
                  label={t("thresholds")}
                  hint={t("thresholdsHint")}
                  defaultValue={alertThresholds.join(" ")}
                  autoComplete="off"
                />
              </DialogButton>
            )}
          </CardRow>
        )}
      </Card>
    </Section>
  );
}
