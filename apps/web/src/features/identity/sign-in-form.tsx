"use client";

import Link from "next/link";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { Form, type FormValues, SubmitButton } from "@/components/form";
import { PasswordField } from "@/components/password-field";
import { withQuery } from "@/lib/paths";
import { resendVerificationAction, signInAction } from "./actions";
import { continueTo } from "./after-sign-in";
import { withBotCheck } from "./bot-check";
import { EmailField } from "./fields";

export function SignInForm({ next, email }: { next: string; email?: string }) {
  const t = useTranslations("identity");
  const router = useRouter();

  async function signIn({ text }: FormValues) {
    const address = text("email");
    const result = await signInAction({ email: address, password: text("password"), next });
    if (result.problem?.reason !== "emailNotVerified") return result;
    // The password was right, so what is missing is the link. The first one may have expired.
    const resent = await withBotCheck(resendVerificationAction)({ email: address, next });
    if (resent.problem) return resent;
    router.push(withQuery("/check-mail", { email: address, next }));
    return result;
  }

  return (
    <Form submit={signIn} onSuccess={continueTo(next)}>
      <EmailField email={email} />
      <PasswordField
        name="password"
        label={t("fields.password")}
        autoComplete="current-password"
        required
        aside={
          <Link
            href={withQuery("/forgot-password", { next, email })}
            className="rounded-xs text-muted-foreground hover:text-foreground"
          >
            {t("signIn.forgot")}
          </Link>
        }
      />
      <SubmitButton size="lg">{t("signIn.submit")}</SubmitButton>
    </Form>
  );
}
