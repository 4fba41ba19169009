"use client";

import { Card } from "@roster/ui/card";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Form, type FormProps, SubmitButton } from "./form";

interface SettingsCardProps<Data> extends Omit<FormProps<Data>, "className"> {
  /** Makes the card read-only, and says why. */
  lockedBecause?: string;
  submitLabel?: string;
  /** Shown above the form, for a setting that saves by itself. */
  header?: ReactNode;
}

/** A group of settings that are saved together. */
export function SettingsCard<Data>({
  lockedBecause,
  submitLabel,
  header,
  children,
  ...form
}: SettingsCardProps<Data>) {
  const t = useTranslations("common");
  return (
    <Card>
      {header}
      <Form {...form} className="p-4 pb-0">
        <fieldset disabled={Boolean(lockedBecause)} className="grid min-w-0 grid-cols-1 gap-4">
          {children}
        </fieldset>
        <footer className="-mx-4 flex min-h-13 items-center justify-end rounded-b-lg border-t bg-muted/40 px-4 py-2">
          {lockedBecause ? (
            <p className="mr-auto text-muted-foreground">{lockedBecause}</p>
          ) : (
            <SubmitButton>{submitLabel ?? t("save")}</SubmitButton>
          )}
        </footer>
      </Form>
    </Card>
  );
}
