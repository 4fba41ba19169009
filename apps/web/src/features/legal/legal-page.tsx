import { type DocumentName, readDocument } from "@roster/legal/documents";
import { toHtml } from "@roster/legal/render";
import { Notice } from "@roster/ui/notice";
import { getLocale, getTranslations } from "next-intl/server";
import { Page } from "@/components/page";
import { PublicFrame } from "@/features/public/public-frame";

const PROSE =
  "text-[15px] leading-7 [&>*+*]:mt-3 [&_:is(h1,h2)]:mt-8 [&_:is(h1,h2)]:text-lg [&_:is(h1,h2,h3,strong)]:font-semibold [&_:is(ol,ul)]:pl-5 [&_a]:text-primary [&_a]:underline [&_li+li]:mt-1.5 [&_ol]:list-decimal [&_ul]:list-disc [&_:is(td,th)]:border [&_:is(td,th)]:px-2";

export async function LegalPage({ name }: { name: DocumentName }) {
  const t = await getTranslations("legal");
  const { locale, version, isTemplate, markdown } = readDocument(name, await getLocale());
  return (
    <PublicFrame>
      <Page narrow title={t(`titles.${name}`)} description={t("version", { version })}>
        {isTemplate && <Notice tone="warning">{t("template")}</Notice>}
        <article
          lang={locale}
          className={PROSE}
          dangerouslySetInnerHTML={{ __html: toHtml(markdown) }}
        />
      </Page>
    </PublicFrame>
  );
}
