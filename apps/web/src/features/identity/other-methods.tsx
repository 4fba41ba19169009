import { configuredProviders } from "@roster/auth/identity/providers";
import { Mail } from "lucide-react";
import { getTranslations } from "next-intl/server";
import { LinkButton } from "@/components/link-button";
import { Slot as FeatureMethods } from "@/generated/slots/sign-in-methods";
import { Slot as LegalNotice } from "@/generated/slots/sign-up-notice";
import { withQuery } from "@/lib/paths";
import { PasskeyButton, ProviderButton } from "./method-buttons";

interface OtherMethodsProps {
  next: string;
  email?: string;
  /** Leaves out what only works for an existing account. */
  isNew?: boolean;
  withoutSso?: boolean;
}

/** The ways in besides a password. One that is not set up is not shown. */
export async function OtherMethods({ next, email, isNew, withoutSso }: OtherMethodsProps) {
  const t = await getTranslations("identity.methods");
  const providers = configuredProviders();

  // Beside the form that makes an account. A provider's button makes one wherever it stands.
  const notice = <LegalNotice about="account" />;

  return (
    <>
      {isNew && notice}
      <div className="grid grid-cols-1 gap-2 has-[>p:only-child]:hidden">
        <p className="mb-2 flex items-center gap-3 text-muted-foreground text-xs before:flex-1 before:border-t after:flex-1 after:border-t">
          {t("or")}
        </p>
        {providers.map((provider) => (
          <ProviderButton key={provider} provider={provider} next={next} />
        ))}
        {!isNew && <PasskeyButton next={next} />}
        {!isNew && (
          <LinkButton href={withQuery("/magic-link", { next, email })} size="lg">
            <Mail />
            {t("magicLink")}
          </LinkButton>
        )}
        <FeatureMethods next={next} email={email} withoutSso={withoutSso} />
      </div>
      {!isNew && providers.length > 0 && notice}
    </>
  );
}
