import { listSecurityEvents } from "@roster/auth/account/list-security-events";
import { pageInput } from "@roster/auth/input/paging";
import { config } from "@roster/config";
import { Card, Section } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { History } from "lucide-react";
import { getTranslations } from "next-intl/server";
import { LinkButton } from "@/components/link-button";
import { withQuery } from "@/lib/paths";
import { load } from "@/lib/server/request";
import { SecurityEventRow } from "./security-event-row";

const PATH = "/account/history";

export async function SecurityHistory({ before }: { before?: string }) {
  const t = await getTranslations("account.history");
  const cursor = pageInput.cursor.safeParse(before).success ? before : undefined;
  const { items, nextCursor } = await load(listSecurityEvents, { cursor });

  return (
    <Section
      title={t("title")}
      description={t("description", { days: config.securityHistoryDays })}
    >
      <Card>
        {items.length === 0 && <EmptyState icon={History} title={t("none")} />}
        {items.map((event) => (
          <SecurityEventRow key={event.id} {...event} />
        ))}
      </Card>
      {(cursor || nextCursor) && (
        <nav aria-label={t("title")} className="flex justify-end gap-2">
          {cursor && <LinkButton href={PATH}>{t("newest")}</LinkButton>}
          {nextCursor && (
            <LinkButton href={withQuery(PATH, { before: nextCursor })}>{t("older")}</LinkButton>
          )}
        </nav>
      )}
    </Section>
  );
}
