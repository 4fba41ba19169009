"use client";

import { Card, CardRow, Section } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { Fingerprint, Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { DialogButton } from "@/components/dialog-button";
import type { FormValues } from "@/components/form";
import { TextField } from "@/components/form-fields";
import { Day } from "@/components/time";
import { withPasskey } from "@/features/identity/web-authn";
import type { Account } from "./account";
import { addPasskeyAction, beginPasskeyAction, removePasskeyAction } from "./actions";

export function Passkeys({ passkeys }: Account) {
  const t = useTranslations("account.passkeys");
  const router = useRouter();
  const add = ({ text }: FormValues) =>
    withPasskey(
      () => beginPasskeyAction(undefined),
      ({ startRegistration }, optionsJSON) => startRegistration({ optionsJSON }),
      (response) => addPasskeyAction({ name: text("name").trim() || t("defaultName"), response }),
      t("notCreated"),
    );

  return (
    <Section
      title={t("title")}
      description={t("description")}
      action={
        <DialogButton
          icon={Plus}
          label={t("add")}
          title={t("add")}
          description={t("addHint")}
          submitLabel={t("add")}
          submit={add}
          onSuccess={() => router.refresh()}
        >
          <TextField
            name="name"
            label={t("name")}
            placeholder={t("defaultName")}
            maxLength={100}
            autoComplete="off"
          />
        </DialogButton>
      }
    >
      <Card>
        {passkeys.map(({ id, name, createdAt }) => (
          <CardRow key={id} title={name} description={<Day date={createdAt} />}>
            <DialogButton
              destructive
              label={t("remove")}
              title={t("removeTitle", { name: name ?? "" })}
              description={t("removeHint")}
              submitLabel={t("remove")}
              submit={() => removePasskeyAction({ id })}
              onSuccess={() => router.refresh()}
            />
          </CardRow>
        ))}
        {passkeys.length === 0 && <EmptyState icon={Fingerprint} title={t("none")} />}
      </Card>
    </Section>
  );
}
