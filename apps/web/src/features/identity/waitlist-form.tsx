"use client";

import { Notice } from "@roster/ui/notice";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { Form, SubmitButton } from "@/components/form";
import { emphasis } from "@/components/rich-text";
import { joinWaitlistAction } from "./actions";
import { withBotCheck } from "./bot-check";
import { EmailField } from "./fields";

export function WaitlistForm({ email }: { email?: string }) {
  const t = useTranslations("identity.waitlist");
  const [listed, setListed] = useState<{ email: string }>();
  if (listed) return <Notice tone="success">{t.rich("listed", { ...listed, ...emphasis })}</Notice>;
  return (
    <Form
      submit={({ text }) => withBotCheck(joinWaitlistAction)({ email: text("email") })}
      onSuccess={setListed}
    >
      <EmailField email={email} />
      <SubmitButton size="lg">{t("submit")}</SubmitButton>
    </Form>
  );
}
