import { useTranslations } from "next-intl";
import { LinkButton } from "@/components/link-button";

/** Leads on from an invitation or a join link that no longer opens. */
export function WayForward({
  isSignedIn,
  signInPath = "/sign-in",
}: {
  isSignedIn: boolean;
  signInPath?: string;
}) {
  const t = useTranslations();
  return (
    <LinkButton
      href={isSignedIn ? "/dashboard" : signInPath}
      prefetch={false}
      variant="primary"
      size="lg"
    >
      {t(isSignedIn ? "common.toDashboard" : "identity.signIn.submit")}
    </LinkButton>
  );
}
