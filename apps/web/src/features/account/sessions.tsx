"use client";

import { Badge } from "@roster/ui/badge";
import { Card, CardRow, Section } from "@roster/ui/card";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { ActionButton } from "@/components/action-button";
import { TimeAgo } from "@/components/time";
import type { Account } from "./account";
import { revokeSessionsAction } from "./actions";

export function Sessions({
  sessions,
}: {
  sessions: (Account["sessions"][number] & { device: string })[];
}) {
  const t = useTranslations("account.sessions");
  const router = useRouter();
  const revoke = (id?: string) => ({
    action: () => revokeSessionsAction({ id }),
    onSuccess: () => router.refresh(),
  });
  return (
    <Section
      title={t("title")}
      action={sessions.length > 1 && <ActionButton {...revoke()}>{t("revokeOthers")}</ActionButton>}
    >
      <Card>
        {sessions.map(({ id, device, ipAddress, createdAt, isCurrent }) => (
          <CardRow
            key={id}
            title={device || t("unknownDevice")}
            description={
              <>
                {t.rich("since", { time: () => <TimeAgo date={createdAt} /> })}
                {ipAddress && ` · ${ipAddress}`}
              </>
            }
          >
            {isCurrent ? (
              <Badge tone="success">{t("current")}</Badge>
            ) : (
              <ActionButton {...revoke(id)}>{t("revoke")}</ActionButton>
            )}
          </CardRow>
        ))}
      </Card>
    </Section>
  );
}
