"use client";

import { Button } from "@roster/ui/button";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { Form, type FormValues, SubmitButton } from "@/components/form";
import { PasswordField } from "@/components/password-field";
import { confirmWithNewPasswordAction, confirmWithPasswordAction } from "./actions";
import { continueTo } from "./after-sign-in";
import { NameField, NewPasswordField } from "./fields";

export function ConfirmAddressForm({
  token,
  email,
  next,
}: Record<"token" | "email" | "next", string>) {
  const t = useTranslations("identity");
  const [setsNew, setSetsNew] = useState(false);
  const submit = ({ text }: FormValues) =>
    setsNew
      ? confirmWithNewPasswordAction({ token, name: text("name"), password: text("password") })
      : confirmWithPasswordAction({ token, password: text("password") });

  return (
    <div className="grid grid-cols-1 gap-2">
      <Form key={String(setsNew)} submit={submit} onSuccess={continueTo(next)}>
        {/* Tells a password manager whose password this is. */}
        <input hidden readOnly autoComplete="username" value={email} />
        {setsNew ? (
          <>
            <NameField />
            <NewPasswordField label={t("reset.newPassword")} />
          </>
        ) : (
          <PasswordField
            name="password"
            label={t("fields.password")}
            autoComplete="current-password"
            required
          />
        )}
        <SubmitButton size="lg">{t("confirm.submit")}</SubmitButton>
      </Form>
      <Button variant="ghost" size="lg" onClick={() => setSetsNew(!setsNew)}>
        {t(setsNew ? "confirm.useOld" : "confirm.setNew")}
      </Button>
    </div>
  );
}
