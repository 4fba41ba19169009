"use client";

import { Button } from "@roster/ui/button";
import { DialogFooter } from "@roster/ui/dialog";
import { useTranslations } from "next-intl";
import { CopyField } from "./copy-field";
import { Dialog } from "./dialog";

interface SecretDialogProps {
  title: string;
  label: string;
  hint: string;
  secret: string;
  onClose(): void;
}

/** The one time that a secret is shown. */
export function SecretDialog({ title, label, hint, secret, onClose }: SecretDialogProps) {
  const t = useTranslations("common");
  return (
    <Dialog title={title} description={t("shownOnce")} onClose={onClose}>
      <CopyField label={label} hint={hint} value={secret} />
      <DialogFooter>
        <Button variant="primary" onClick={onClose}>
          {t("done")}
        </Button>
      </DialogFooter>
    </Dialog>
  );
}
