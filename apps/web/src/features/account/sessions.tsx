"use client";

import { Badge } from "@roster/ui/badge";
import { Card, CardRow, Section } from "@roster/ui/card";
import { toast } from "@roster/ui/toast";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/action-button";
import { TimeAgo } from "@/components/time";
import type { Account } from "./account";
import { revokeSessionsAction } from "./actions";

export function Sessions({
  sessions,
  children,
}: {
  children: ReactNode;
  sessions: (Account["sessions"][number] & { device: string })[];
}) {
  const t = useTranslations("account.sessions");
  const router = useRouter();
  const revoke = (id?: string) => ({
    action: () => revokeSessionsAction({ id }),
    onSuccess() {
      if (!id) toast.success(t("othersRevoked"));
      router.refresh();
    },
  });
  // Also with no other session in the list, since what one has granted can outlast it.
  const revokeOthers = <ActionButton {...revoke()}>{t("revokeOthers")}</ActionButton>;
  return (
    <Section title={t("title")} action={revokeOthers}>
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
      {children}
    </Section>
  );
}
