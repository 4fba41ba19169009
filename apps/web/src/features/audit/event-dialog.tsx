"use client";

import type { AuditItem } from "@roster/auth/audit/audit-event";
import { Button } from "@roster/ui/button";
import { Card } from "@roster/ui/card";
import { DialogFooter } from "@roster/ui/dialog";
import { Cell, HeadCell, Table } from "@roster/ui/table";
import { useTranslations } from "next-intl";
import { Dialog } from "@/components/dialog";
import { Facts } from "@/components/facts";
import { useExactTime } from "@/components/time";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { AuditSentence, useFieldLabel } from "./audit-sentence";

function asText(value: unknown): string {
  if (value === undefined || value === null) return "–";
  if (Array.isArray(value)) return value.map(asText).join(", ");
  return typeof value === "object" ? JSON.stringify(value, null, 2) : String(value);
}

function Changes({ before, after }: AuditItem) {
  const t = useTranslations("audit.detail");
  const fieldLabel = useFieldLabel();
  const fields = Object.keys({ ...before, ...after });
  if (fields.length === 0) return null;
  return (
    <Card>
      <Table
        label={t("changes")}
        head={
          <>
            <HeadCell className="w-28">{t("field")}</HeadCell>
            <HeadCell>{t("before")}</HeadCell>
            <HeadCell>{t("after")}</HeadCell>
          </>
        }
      >
        {fields.map((field) => (
          <tr key={field} className="whitespace-pre-wrap align-top">
            <Cell className="text-muted-foreground first-letter:uppercase">
              {fieldLabel(field)}
            </Cell>
            <Cell>{asText(before?.[field])}</Cell>
            <Cell>{asText(after?.[field])}</Cell>
          </tr>
        ))}
      </Table>
    </Card>
  );
}

export function EventDialog({ event, onClose }: { event: AuditItem; onClose(): void }) {
  const t = useTranslations("audit");
  const exactTime = useExactTime();
  const [, updateUrl] = useUrlQuery();
  const { id, action, actor, impersonator, assistant, target, createdAt } = event;

  return (
    <Dialog
      placement="wide"
      title={t("detail.title")}
      description={<AuditSentence event={event} />}
      onClose={onClose}
    >
      <Facts
        facts={[
          [t("detail.time"), exactTime(createdAt)],
          [
            t("detail.actor"),
            actor ? [actor.name, actor.email].filter(Boolean).join(" · ") : t("system"),
          ],
          [t("detail.impersonator"), impersonator?.name],
          [t("detail.assistant"), assistant?.name],
          [t("detail.target"), target.name],
          [t("detail.action"), action],
          [t("detail.id"), id],
        ]}
      />
      <Changes {...event} />
      {actor && (
        <DialogFooter>
          <Button
            onClick={() => {
              updateUrl({ actorId: actor.id });
              onClose();
            }}
          >
            {t("detail.onlyThisActor")}
          </Button>
        </DialogFooter>
      )}
    </Dialog>
  );
}
