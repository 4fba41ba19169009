"use client";

import { useTranslations } from "next-intl";
import { Form, SubmitButton } from "@/components/form";
import { TextField } from "@/components/form-fields";
import { loadPage } from "@/lib/paths";
import { giveSecondFactorAction, signInWithMagicLinkAction } from "./actions";
import { continueTo } from "./after-sign-in";

export function MagicLinkButton({ token, next }: { token: string; next: string }) {
  const t = useTranslations("identity.signIn");
  return (
    <Form submit={() => signInWithMagicLinkAction({ token })} onSuccess={continueTo(next)}>
      <SubmitButton size="lg">{t("submit")}</SubmitButton>
    </Form>
  );
}

export function SecondFactorForm({ next }: { next: string }) {
  const t = useTranslations("identity.twoFactor");
  return (
    <Form
      submit={({ text }) => giveSecondFactorAction({ code: text("code") })}
      onSuccess={() => loadPage(next)}
    >
      <TextField
        name="code"
        label={t("code")}
        hint={t("hint")}
        autoComplete="one-time-code"
        autoCapitalize="none"
        spellCheck={false}
        autoFocus
        required
      />
      <SubmitButton size="lg">{t("submit")}</SubmitButton>
    </Form>
  );
}
