"use client";

import { Card, CardRow, Section } from "@roster/ui/card";
import { toast } from "@roster/ui/toast";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { DialogButton } from "@/components/dialog-button";
import { PasswordField } from "@/components/password-field";
import { NewPasswordField } from "@/features/identity/fields";
import { loadPage } from "@/lib/paths";
import type { Account } from "./account";
import { changePasswordAction, linkProviderAction, unlinkProviderAction } from "./actions";

export function CurrentPasswordField() {
  const t = useTranslations("account.password");
  return (
    <PasswordField
      name="currentPassword"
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
