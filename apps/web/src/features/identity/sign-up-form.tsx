"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { Form, SubmitButton } from "@/components/form";
import { withQuery } from "@/lib/paths";
import { signUpAction } from "./actions";
import { EmailField, NameField, NewPasswordField } from "./fields";

export function SignUpForm({ next, email }: { next: string; email?: string }) {
  const t = useTranslations("identity.signUp");
  const router = useRouter();
  return (
    <Form
      submit={({ text }) =>
        signUpAction({ name: text("name"), email: text("email"), password: text("password"), next })
      }
      onSuccess={(account) => router.push(withQuery("/check-mail", { email: account.email, next }))}
    >
      <NameField />
      <EmailField email={email} />
      <NewPasswordField />
      <SubmitButton size="lg">{t("submit")}</SubmitButton>
    </Form>
  );
}
