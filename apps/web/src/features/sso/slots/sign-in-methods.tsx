import { offersSso } from "@roster/sso/sign-in/routing";
import { Building2 } from "lucide-react";
import { getTranslations } from "next-intl/server";
import { LinkButton } from "@/components/link-button";
import { withQuery } from "@/lib/paths";

interface SsoButtonProps {
  next: string;
  email?: string;
  withoutSso?: boolean;
}

export default async function SsoButton({ next, email, withoutSso }: SsoButtonProps) {
  if (withoutSso || !(await offersSso())) return null;
  const t = await getTranslations("identity.methods");
  return (
    <LinkButton href={withQuery("/sso", { next, email })} size="lg">
      <Building2 />
      {t("sso")}
    </LinkButton>
  );
}
