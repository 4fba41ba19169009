import { env } from "@roster/config/env";
import { buttonVariants } from "@roster/ui/button";
import { getTranslations } from "next-intl/server";
import { Page } from "@/components/page";
import { Reference } from "@/features/api-reference/reference";
import { requirePlatform } from "@/features/platform/require-platform";
import { publicPage } from "@/features/public/metadata";
import { PublicFrame } from "@/features/public/public-frame";

export const generateMetadata = publicPage("/api-reference", "apiReference.title");

export default async function ApiReferencePage() {
  if (env().API_REFERENCE === "developers") await requirePlatform("developer");
  const t = await getTranslations("apiReference");
  return (
    <PublicFrame>
      <Page
        title={t("title")}
        description={t("description", { url: `${env().APP_URL}/api/v1` })}
        actions={
          <a href="/api/v1/openapi.json" className={buttonVariants()}>
            {t("document")}
          </a>
        }
      >
        <Reference />
      </Page>
    </PublicFrame>
  );
}
