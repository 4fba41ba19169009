"use client";

import { Card, CardRow, Section } from "@roster/ui/card";
import { toast } from "@roster/ui/toast";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { DialogButton } from "@/components/action-button";
import type { FormValues } from "@/components/form";
import { TextField } from "@/components/form-fields";
import { Day } from "@/components/time";
import { NewPasswordField } from "@/features/identity/fields";
import { withPasskey } from "@/features/identity/web-authn";
import { loadPage } from "@/lib/paths";
import type { Account } from "./account";
import {
  addPasskeyAction,
  beginPasskeyAction,
  changePasswordAction,
  linkProviderAction,
  removePasskeyAction,
  unlinkProviderAction,
} from "./actions";

export function CurrentPasswordField() {
  const t = useTranslations("account.password");
  return (
    <TextField
      name="currentPassword"
      type="password"
      label={t("current")}
      autoComplete="current-password"
      required
    />
  );
}

export function SignInMethods({ hasPassword, providers }: Account) {
  const t = useTranslations("account");
  const identity = useTranslations("identity");
  const router = useRouter();
  const passwordAction = t(hasPassword ? "password.change" : "password.set");

  return (
    <Section title={t("methods.title")} description={t("methods.description")}>
      <Card>
        <CardRow
          title={t("password.title")}
          description={t(hasPassword ? "password.isSet" : "password.notSet")}
        >
          <DialogButton
            label={passwordAction}
            title={passwordAction}
            description={t("password.hint")}
            submitLabel={passwordAction}
            submit={({ text }) =>
              changePasswordAction({
                currentPassword: hasPassword ? text("currentPassword") : undefined,
                password: text("password"),
              })
            }
            onSuccess={() => {
              toast.success(t("password.done"));
              router.refresh();
            }}
          >
            {hasPassword && <CurrentPasswordField />}
            <NewPasswordField label={identity("reset.newPassword")} />
          </DialogButton>
        </CardRow>
        {providers.map(({ name: provider, isLinked }) => {
          const name = identity(`providers.${provider}`);
          const change = isLinked ? "unlink" : "link";
          const label = t(`methods.${change}`, { name });
          return (
            <CardRow
              key={provider}
              title={name}
              description={t(isLinked ? "methods.linked" : "methods.notLinked")}
            >
              <DialogButton<{ url: string | null }>
                label={label}
                title={label}
                description={t(`methods.${change}Hint`, { name })}
                submitLabel={label}
                submit={() => (isLinked ? unlinkProviderAction : linkProviderAction)({ provider })}
                onSuccess={({ url }) => (url ? loadPage(url) : router.refresh())}
              />
            </CardRow>
          );
        })}
      </Card>
    </Section>
  );
}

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
        {passkeys.length === 0 && <p className="px-4 py-3 text-muted-foreground">{t("none")}</p>}
      </Card>
    </Section>
  );
}
