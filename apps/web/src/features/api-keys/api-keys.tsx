"use client";

import type { ApiKeyItem } from "@roster/auth/api-keys/api-key";
import { Badge } from "@roster/ui/badge";
import { Button } from "@roster/ui/button";
import { Card, CardRow, Section } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { KeyRound, Plus } from "lucide-react";
import { useNow, useTranslations } from "next-intl";
import { useState } from "react";
import { CopyField } from "@/components/copy-field";
import { FormDialog } from "@/components/dialog";
import { PagedList } from "@/components/list/paged-list";
import { SecretDialog } from "@/components/secret-dialog";
import { linkTo } from "@/components/text-link";
import { Day, TimeAgo } from "@/components/time";
import { useOrganization } from "@/features/organizations/organization-context";
import { usePermissionList } from "@/features/roles/permission-labels";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { organizationApiPath } from "@/lib/paths";
import { revokeApiKeyAction } from "./actions";
import { CreateKeyDialog } from "./create-key-dialog";
import { apiKeysQuery } from "./queries";

function KeyRow({ apiKey, onRevoke }: { apiKey: ApiKeyItem; onRevoke(): void }) {
  const t = useTranslations("apiKeys");
  const now = useNow();
  const { name, start, permissions, expiresAt, lastUsedAt, requestsPerMinute } = apiKey;
  const hasExpired = expiresAt && expiresAt <= now;
  return (
    <CardRow
      title={
        <>
          <bdi>{name}</bdi>{" "}
          <code className="font-normal text-muted-foreground text-xs">{start}…</code>
        </>
      }
      description={
        <>
          <p>{usePermissionList()(permissions)}</p>
          <p className="text-xs">
            {apiKey.makerName ? t("madeBy", { name: apiKey.makerName }) : t("makerGone")} ·{" "}
            {apiKey.ownRowsOnly && <>{t("ownRowsOnly")} · </>}
            {lastUsedAt
              ? t.rich("lastUsed", { time: () => <TimeAgo date={lastUsedAt} /> })
              : t("neverUsed")}{" "}
            ·{" "}
            {expiresAt
              ? t.rich("validUntil", { time: () => <Day date={expiresAt} /> })
              : t("noExpiry")}{" "}
            · {t("rate", { requestsPerMinute })}
          </p>
        </>
      }
    >
      {hasExpired && <Badge tone="warning">{t("expired")}</Badge>}
      <Button aria-label={t("revoke.named", { name })} onClick={onRevoke}>
        {t("revoke.open")}
      </Button>
    </CardRow>
  );
}

export function ApiKeys({ origin, referenceUrl }: { origin: string; referenceUrl?: string }) {
  const t = useTranslations("apiKeys");
  const { id: organizationId, canChange, refetch } = useOrganization();
  const [url] = useUrlQuery();
  const [isCreating, setCreating] = useState(false);
  const [newKey, setNewKey] = useState<string>();
  const [revoking, setRevoking] = useState<ApiKeyItem>();

  return (
    <Section
      title={t("title")}
      description={
        <>
          {t("description")} {referenceUrl && t.rich("reference", linkTo(referenceUrl))}
        </>
      }
      action={
        canChange("apiKey:manage") && (
          <Button onClick={() => setCreating(true)}>
            <Plus />
            {t("new")}
          </Button>
        )
      }
    >
      <PagedList
        query={apiKeysQuery(organizationId, url)}
        empty={<EmptyState icon={KeyRound} title={t("none")} description={t("noneHint")} />}
      >
        {(keys) =>
          keys.map((apiKey) => (
            <KeyRow key={apiKey.id} apiKey={apiKey} onRevoke={() => setRevoking(apiKey)} />
          ))
        }
      </PagedList>
      <Card className="p-4">
        <CopyField
          label={t("baseUrl")}
          value={origin + organizationApiPath(organizationId, "")}
          hint={t("baseUrlHint")}
        />
      </Card>
      {isCreating && <CreateKeyDialog onCreated={setNewKey} onClose={() => setCreating(false)} />}
      {newKey && (
        <SecretDialog
          title={t("created.title")}
          label={t("created.label")}
          hint={t("created.hint")}
          secret={newKey}
          onClose={() => setNewKey(undefined)}
        />
      )}
      {revoking && (
        <FormDialog
          destructive
          title={t("revoke.title", { name: revoking.name })}
          description={t("revoke.description")}
          submitLabel={t("revoke.submit")}
          submit={() => revokeApiKeyAction({ organizationId, id: revoking.id })}
          onSuccess={refetch}
          onClose={() => setRevoking(undefined)}
        />
      )}
    </Section>
  );
}
