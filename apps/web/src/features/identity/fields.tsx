"use client";

import { config } from "@roster/config";
import { useTranslations } from "next-intl";
import { TextField } from "@/components/form-fields";
import { PasswordField } from "@/components/password-field";

export function NameField() {
  const t = useTranslations("identity.fields");
  return <TextField name="name" label={t("name")} autoComplete="name" required />;
}

export function EmailField({ email, locked }: { email?: string; locked?: boolean }) {
  const t = useTranslations("identity.fields");
  return (
    <TextField
      name="email"
      type="email"
      label={t("email")}
      autoComplete="username"
      defaultValue={email}
      readOnly={locked}
      required
    />
  );
}

export function NewPasswordField({ label }: { label?: string }) {
  const t = useTranslations("identity.fields");
  return (
    <PasswordField
      name="password"
      label={label ?? t("password")}
      hint={t("passwordHint", { min: config.limits.passwordLength.min })}
      autoComplete="new-password"
      required
    />
  );
}
