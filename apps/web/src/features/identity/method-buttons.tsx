"use client";

import type { Provider } from "@roster/auth/identity/providers";
import { Button } from "@roster/ui/button";
import { Fingerprint } from "lucide-react";
import { useTranslations } from "next-intl";
import { useAction } from "@/lib/client/use-action";
import { useHydrated } from "@/lib/client/use-hydrated";
import { loadPage } from "@/lib/paths";
import {
  beginPasskeySignInAction,
  signInWithPasskeyAction,
  signInWithProviderAction,
} from "./actions";
import { continueTo } from "./after-sign-in";
import { withPasskey } from "./web-authn";

export function ProviderButton({ provider, next }: { provider: Provider; next: string }) {
  const t = useTranslations("identity");
  const { run, isPending } = useAction();
  const signIn = () =>
    run(() => signInWithProviderAction({ provider, next }), {
      onSuccess: ({ url }) => loadPage(url),
    });
  return (
    <Button size="lg" pending={isPending} disabled={!useHydrated()} onClick={signIn}>
      {t("methods.provider", { provider: t(`providers.${provider}`) })}
    </Button>
  );
}

export function PasskeyButton({ next }: { next: string }) {
  const t = useTranslations("identity.methods");
  const { run, isPending } = useAction();
  const signIn = () =>
    withPasskey(
      () => beginPasskeySignInAction(undefined),
      ({ startAuthentication }, optionsJSON) => startAuthentication({ optionsJSON }),
      (response) => signInWithPasskeyAction({ response }),
      t("noPasskey"),
    );
  return (
    <Button
      size="lg"
      pending={isPending}
      disabled={!useHydrated()}
      onClick={() => run(signIn, { onSuccess: continueTo(next) })}
    >
      <Fingerprint />
      {t("passkey")}
    </Button>
  );
}
