"use client";

import { Button } from "@roster/ui/button";
import { CloudAlert } from "lucide-react";
import { useTranslations } from "next-intl";
import { useEffect } from "react";
import { FocusPage } from "@/components/focus-page";
import { LinkButton } from "@/components/link-button";

export default function ErrorPage({ error }: { error: Error & { digest?: string } }) {
  const t = useTranslations("common");
  // For public/report-errors.js. With a digest it is the server's, and in the log already.
  useEffect(() => {
    if (!error.digest) dispatchEvent(new CustomEvent("pageerror", { detail: error }));
  }, [error]);
  return (
    <FocusPage
      icon={CloudAlert}
      title={t("error.title")}
      description={t("error.description")}
      footer={error.digest && t("error.reference", { digest: error.digest })}
    >
      <div className="grid gap-2">
        <Button variant="primary" size="lg" onClick={() => window.location.reload()}>
          {t("retry")}
        </Button>
        <LinkButton href="/dashboard" prefetch={false} size="lg">
          {t("toDashboard")}
        </LinkButton>
      </div>
    </FocusPage>
  );
}
