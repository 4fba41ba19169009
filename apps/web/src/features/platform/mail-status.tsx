"use client";

import { Badge } from "@roster/ui/badge";
import { Card, CardRow } from "@roster/ui/card";
import { toast } from "@roster/ui/toast";
import { useTranslations } from "next-intl";
import { ActionButton } from "@/components/action-button";
import { DialogButton } from "@/components/dialog-button";
import { TextField } from "@/components/form-fields";
import { QueryState } from "@/components/list/query-state";
import { TimeAgo } from "@/components/time";
import { useApiQuery } from "@/lib/client/api";
import { allowMailToAction, retryMailAction } from "./actions";
import { mailQuery, usePlatformRefetch } from "./queries";
import { ReasonField } from "./reason-field";

const REFRESH_MS = 3000;

export function MailStatus() {
  const t = useTranslations("platform.mail");
  const refetch = usePlatformRefetch();
  const result = useApiQuery(mailQuery, { refetchInterval: REFRESH_MS });
  return (
    <QueryState result={result}>
      {({ lanes, stopped, hearsBounces }) => (
        <Card>
          {lanes.map(({ lane, waiting, hold }) => (
            <CardRow
              key={lane}
              title={t(`lanes.${lane}`)}
              description={
                <>
                  {hold && <p className="text-foreground">{hold.reason}</p>}
                  {hold && <p>{t(`causes.${hold.cause}`)}</p>}
                  <p className={hold && "text-xs"}>
                    {t("waiting", { waiting })}
                    {hold && (
                      <> · {t.rich("since", { when: () => <TimeAgo date={hold.since} /> })}</>
                    )}
                  </p>
                </>
              }
            >
              {hold && <Badge tone="warning">{t("held")}</Badge>}
              {hold && (
                <ActionButton
                  action={() => retryMailAction(undefined)}
                  onSuccess={() => toast.success(t("trying"))}
                >
                  {t("retry")}
                </ActionButton>
              )}
            </CardRow>
          ))}
          <CardRow
            title={t("stopped.title")}
            description={`${t("stopped.count", { stopped })} ${hearsBounces ? "" : t("stopped.deaf")}`}
          >
            <DialogButton
              label={t("allow.open")}
              title={t("allow.title")}
              description={t("allow.description")}
              submitLabel={t("allow.submit")}
              submit={({ text }) =>
                allowMailToAction({ email: text("email"), reason: text("reason") })
              }
              onSuccess={refetch}
            >
              <TextField
                name="email"
                type="email"
                label={t("allow.email")}
                autoComplete="off"
                required
              />
              <ReasonField optional />
            </DialogButton>
          </CardRow>
        </Card>
      )}
    </QueryState>
  );
}
