"use client";

import { Button } from "@roster/ui/button";
import { Field } from "@roster/ui/field";
import { Input } from "@roster/ui/input";
import { Copy } from "lucide-react";
import { useTranslations } from "next-intl";
import { useCopy } from "@/lib/client/use-copy";

/** A value to take elsewhere. */
export function CopyField({ label, value, hint }: { label: string; value: string; hint?: string }) {
  const t = useTranslations("common");
  const copy = useCopy();
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <div className="flex gap-2">
          <Input
            {...control}
            readOnly
            value={value}
            className="font-mono sm:text-xs"
            onFocus={({ target }) => target.select()}
          />
          <Button
            size="icon"
            className="size-9"
            aria-label={t("copy", { label })}
            onClick={() => copy(value, t("copied"))}
          >
            <Copy />
          </Button>
        </div>
      )}
    </Field>
  );
}
