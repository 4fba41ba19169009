"use client";

import { useTranslations } from "next-intl";
import { Form, SubmitButton } from "@/components/form";
import { EmailField } from "@/features/identity/fields";
import { loadPage } from "@/lib/paths";
import { beginSsoAction } from "./actions";

export function SsoForm({ next, email }: { next: string; email?: string }) {
  const t = useTranslations("identity.sso");
  return (
    <Form
      submit={({ text }) => beginSsoAction({ email: text("email"), next })}
      onSuccess={({ url }) => loadPage(url)}
    >
      <EmailField email={email} />
      <SubmitButton size="lg">{t("submit")}</SubmitButton>
    </Form>
  );
}
