"use client";

import { useTranslations } from "next-intl";
import { Form, SubmitButton } from "@/components/form";
import { loadPage, withQuery } from "@/lib/paths";
import { resetPasswordAction } from "./actions";
import { NewPasswordField } from "./fields";

export function ResetPasswordForm({ token, next }: { token: string; next: string }) {
  const t = useTranslations("identity.reset");
  return (
    <Form
      submit={({ text }) => resetPasswordAction({ token, password: text("password") })}
      onSuccess={() => loadPage(withQuery("/sign-in", { notice: "passwordChanged", next }))}
    >
      <NewPasswordField label={t("newPassword")} />
      <SubmitButton size="lg">{t("submit")}</SubmitButton>
    </Form>
  );
}
