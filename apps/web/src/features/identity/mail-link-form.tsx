"use client";

import { toast } from "@roster/ui/toast";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { Form, SubmitButton } from "@/components/form";
import { withQuery } from "@/lib/paths";
import {
  requestPasswordResetAction,
  resendVerificationAction,
  sendMagicLinkAction,
} from "./actions";
import { withBotCheck } from "./bot-check";
import { EmailField } from "./fields";

interface MailLinkProps {
  purpose: "verify" | "reset" | "magic";
  next: string;
  email?: string;
}

const SEND = {
  verify: withBotCheck(resendVerificationAction),
  reset: withBotCheck(requestPasswordResetAction),
  magic: withBotCheck(sendMagicLinkAction),
};

/** Asks for an address, and mails a link to it. */
export function MailLinkForm({ purpose, next, email }: MailLinkProps) {
  const t = useTranslations("identity");
  const router = useRouter();
  return (
    <Form
      submit={({ text }) => SEND[purpose]({ email: text("email"), next })}
      onSuccess={(sent) =>
        router.push(withQuery("/check-mail", { purpose, email: sent.email, next }))
      }
    >
      <EmailField email={email} />
      <SubmitButton size="lg">{t(`sendLink.${purpose}`)}</SubmitButton>
    </Form>
  );
}

export function SendAgainButton({ purpose, next, email }: Required<MailLinkProps>) {
  const t = useTranslations("identity.checkMail");
  return (
    <Form
      submit={() => SEND[purpose]({ email, next })}
      onSuccess={() => void toast.success(t("sentAgain"))}
    >
      <SubmitButton variant="outline" size="lg">
        {t("sendAgain")}
      </SubmitButton>
    </Form>
  );
}
