"use client";

import { Badge } from "@roster/ui/badge";
import { Button } from "@roster/ui/button";
import { Card, CardRow, Section } from "@roster/ui/card";
import { DialogFooter } from "@roster/ui/dialog";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { CopyField } from "@/components/copy-field";
import { Dialog, FormDialog } from "@/components/dialog";
import { DialogButton } from "@/components/dialog-button";
import type { FormValues } from "@/components/form";
import { TextField } from "@/components/form-fields";
import { useCopy } from "@/lib/client/use-copy";
import type { Account } from "./account";
import {
  beginTwoFactorAction,
  confirmTwoFactorAction,
  disableTwoFactorAction,
  renewBackupCodesAction,
} from "./actions";
import { CurrentPasswordField } from "./sign-in-methods";

function QrCode({ modules, label }: { modules: boolean[][]; label: string }) {
  const path = modules
    .flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")))
    .join("");
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${modules.length} ${modules.length}`}
      shapeRendering="crispEdges"
      className="mx-auto size-44 rounded-md bg-white"
    >
      <path d={path} />
    </svg>
  );
}

function BackupCodesDialog({ codes, onClose }: { codes: string[]; onClose(): void }) {
  const t = useTranslations();
  const copy = useCopy();
  return (
    <Dialog
      title={t("account.twoFactor.backupCodes")}
      description={t("account.twoFactor.backupHint")}
      onClose={onClose}
    >
      <ul className="grid grid-cols-2 gap-1.5 rounded-lg border bg-muted p-4 text-center font-mono">
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <DialogFooter>
        <Button onClick={() => copy(codes.join("\n"), t("common.copied"))}>
          {t("account.twoFactor.copy")}
        </Button>
        <Button variant="primary" onClick={onClose}>
          {t("common.done")}
        </Button>
      </DialogFooter>
    </Dialog>
  );
}

export function TwoFactor({ hasPassword, hasTwoFactor }: Account) {
  const t = useTranslations("account.twoFactor");
  const router = useRouter();
  const [setUp, setSetUp] = useState<{
    secret: string;
    qrCode: boolean[][];
    backupCodes: string[];
  }>();
  const [codes, setCodes] = useState<string[]>();
  const password = ({ text }: FormValues) => ({
    currentPassword: hasPassword ? text("currentPassword") : undefined,
  });
  const step = (name: "begin" | "renew" | "disable") => ({
    label: t(`${name}.label`),
    title: t(`${name}.label`),
    description: t(`${name}.description`),
    submitLabel: t(`${name}.submit`),
    children: hasPassword && <CurrentPasswordField />,
  });

  return (
    <Section title={t("title")} description={t("description")}>
      <Card>
        <CardRow title={t("app")}>
          <Badge tone={hasTwoFactor ? "success" : "neutral"}>
            {t(hasTwoFactor ? "on" : "off")}
          </Badge>
          {hasTwoFactor ? (
            <>
              <DialogButton
                {...step("renew")}
                submit={(values) => renewBackupCodesAction(password(values))}
                onSuccess={({ backupCodes }) => setCodes(backupCodes)}
              />
              <DialogButton
                {...step("disable")}
                destructive
                submit={(values) => disableTwoFactorAction(password(values))}
                onSuccess={() => router.refresh()}
              />
            </>
          ) : (
            <DialogButton
              {...step("begin")}
              submit={(values) => beginTwoFactorAction(password(values))}
              onSuccess={setSetUp}
            />
          )}
        </CardRow>
      </Card>
      {setUp && (
        <FormDialog
          title={t("scan.title")}
          description={t("scan.description")}
          submitLabel={t("scan.submit")}
          submit={({ text }) => confirmTwoFactorAction({ code: text("code") })}
          onSuccess={() => {
            setCodes(setUp.backupCodes);
            router.refresh();
          }}
          onClose={() => setSetUp(undefined)}
        >
          <QrCode modules={setUp.qrCode} label={t("scan.qrCode")} />
          <CopyField label={t("scan.secret")} value={setUp.secret} />
          <TextField
            name="code"
            label={t("scan.code")}
            inputMode="numeric"
            autoComplete="one-time-code"
            required
          />
        </FormDialog>
      )}
      {codes && <BackupCodesDialog codes={codes} onClose={() => setCodes(undefined)} />}
    </Section>
  );
}
