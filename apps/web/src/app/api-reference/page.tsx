import { openApiDocument } from "@roster/api/openapi";
import { env } from "@roster/config/env";
import { buttonVariants } from "@roster/ui/button";
import { Card, Section } from "@roster/ui/card";
import { getTranslations } from "next-intl/server";
import { Facts } from "@/components/facts";
import { Page } from "@/components/page";
import { TopBar } from "@/components/top-bar";
import { OperationCard } from "@/features/api-reference/operation-card";
import { type Document, operationsOf } from "@/features/api-reference/read-document";
import { requirePlatform } from "@/features/platform/require-platform";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("apiReference.title");

const asHeading = (camelCase: string) =>
  camelCase
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/^./, (letter) => letter.toUpperCase());

export default async function ApiReferencePage() {
  if (env().NODE_ENV === "production") await requirePlatform("developer");
  const t = await getTranslations("apiReference");
  const document = (await openApiDocument()) as unknown as Document;
  const operations = operationsOf(document);
  const areas = [...new Set(operations.map(({ area }) => area))];

  return (
    <TopBar>
      <Page
        narrow
        title={t("title")}
        description={t("description", { url: document.servers[0]?.url ?? "" })}
        actions={
          <a href="/api/v1/openapi.json" className={buttonVariants()}>
            {t("document")}
          </a>
        }
      >
        {areas.map((area) => (
          <Section key={area} title={asHeading(area)}>
            <Card className="overflow-hidden">
              {operations.map(
                (operation) =>
                  operation.area === area && <OperationCard key={operation.id} {...operation} />,
              )}
            </Card>
          </Section>
        ))}
        <Section title={t("errors")} description={t("errorsHint")}>
          <Card className="p-4">
            <Facts
              facts={Object.entries(document.components.responses).map(
                ([name, { description }]) => [name.replace("Error", ""), description],
              )}
            />
          </Card>
        </Section>
      </Page>
    </TopBar>
  );
}
