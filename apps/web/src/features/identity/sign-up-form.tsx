"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { Form, SubmitButton } from "@/components/form";
import { TextField } from "@/components/form-fields";
import { withQuery } from "@/lib/paths";
import { signUpAction } from "./actions";
import { withBotCheck } from "./bot-check";
import { EmailField, NameField, NewPasswordField } from "./fields";

interface SignUpFormProps {
  next: string;
  email?: string;
  offersTeam?: boolean;
}

export function SignUpForm({ next, email, offersTeam }: SignUpFormProps) {
  const t = useTranslations("identity.signUp");
  const router = useRouter();
  return (
    <Form
      submit={({ text }) =>
        withBotCheck(signUpAction)({
          name: text("name"),
          email: text("email"),
          password: text("password"),
          organizationName: text("organizationName"),
          next,
        })
      }
      onSuccess={(account) => router.push(withQuery("/check-mail", { email: account.email, next }))}
    >
      <NameField />
      <EmailField email={email} />
      <NewPasswordField />
      {offersTeam && (
        <TextField
          name="organizationName"
          label={t("team")}
          hint={t("teamHint")}
          autoComplete="organization"
        />
      )}
      <SubmitButton size="lg">{t("submit")}</SubmitButton>
    </Form>
  );
}
