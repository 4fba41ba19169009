"use client";

import { config } from "@roster/config";
import { PAID_PLANS, type PaidPlan } from "@roster/config/plans";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { DialogButton } from "@/components/dialog-button";
import { SelectField, TextField } from "@/components/form-fields";
import { usePlatformRefetch } from "@/features/platform/queries";
import { ReasonField } from "@/features/platform/reason-field";
import { api, asActionResult } from "@/lib/client/api";

interface Organization {
  id: string;
  name: string;
}

function useDialog(action: "giveCredits" | "givePlan" | "endPlan", name: string) {
  const t = useTranslations(`platform.billing.${action}`);
  return {
    label: t("submit"),
    title: t("title", { name }),
    description: t("description"),
    submitLabel: t("submit"),
    onSuccess: usePlatformRefetch(),
  };
}

const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

/** Made anew each time that the dialog opens, so that only a repeat of one gift is dropped. */
function GiftKey() {
  const [key] = useState(newKey);
  return <input type="hidden" name="key" value={key} />;
}

export function GiveCreditsButton({ id, name }: Organization) {
  const t = useTranslations("platform.billing.giveCredits");
  return (
    <DialogButton
      {...useDialog("giveCredits", name)}
      submit={({ text }) =>
        asActionResult(
          api.billingConsole.giveCredits({
            id,
            amount: Number(text("amount")),
            reason: text("reason"),
            key: text("key"),
          }),
        )
      }
    >
      <TextField name="amount" type="number" min={1} label={t("amount")} required />
      <ReasonField />
      <GiftKey />
    </DialogButton>
  );
}

/** The end of that day in UTC, so that everyone reads the same date. */
function endOf({ value, validity }: HTMLInputElement) {
  // A date that is half typed reads as empty, and must not mean for ever.
  if (!value) return validity.badInput ? "incomplete" : undefined;
  return new Date(`${value}T23:59:59Z`).toJSON() ?? value;
}

export function GivePlanButton({
  id,
  name,
  current,
}: Organization & { current: { plan: string; endsAt: Date | null } | null }) {
  const t = useTranslations("platform.billing.givePlan");
  return (
    <DialogButton
      {...useDialog("givePlan", name)}
      submit={({ text }) =>
        asActionResult(
          api.billingConsole.giveComplimentaryPlan({
            id,
            plan: text("plan") as PaidPlan,
            endsAt: endOf(document.getElementsByName("endsAt")[0] as HTMLInputElement),
            reason: text("reason"),
          }),
        )
      }
    >
      <SelectField name="plan" label={t("plan")} defaultValue={current?.plan}>
        {PAID_PLANS.map((plan) => (
          <option key={plan} value={plan}>
            {config.plans[plan].name}
          </option>
        ))}
      </SelectField>
      <TextField
        name="endsAt"
        type="date"
        label={t("endsAt")}
        hint={t("endsAtHint")}
        defaultValue={current?.endsAt?.toISOString().slice(0, 10)}
      />
      <ReasonField />
    </DialogButton>
  );
}

export function EndPlanButton({ id, name }: Organization) {
  return (
    <DialogButton
      destructive
      {...useDialog("endPlan", name)}
      button={{ variant: "ghost" }}
      submit={({ text }) =>
        asActionResult(api.billingConsole.endComplimentaryPlan({ id, reason: text("reason") }))
      }
    >
      <ReasonField />
    </DialogButton>
  );
}
