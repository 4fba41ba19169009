"use client";

import type { FileItem } from "@roster/auth/files/stored-file";
import { CardRow } from "@roster/ui/card";
import { Paperclip } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import { useState } from "react";
import { asActionResult } from "@/lib/client/api";
import { useAction } from "@/lib/client/use-action";
import { DialogButton } from "./dialog-button";
import { FileButton } from "./file-button";

const KB = 1024;
const MB = 1024 * KB;

interface FileRowProps {
  label: string;
  file: FileItem | null;
  /** The download's route. */
  href: string;
  maxBytes: number;
  readOnly?: boolean;
  upload(file: File): Promise<unknown>;
  remove(): Promise<unknown>;
  onChanged(): unknown;
}

function FileLink({ file: { name, size }, href }: { file: FileItem; href: string }) {
  const [amount, unit] = size < MB ? [Math.ceil(size / KB), "kilobyte"] : [size / MB, "megabyte"];
  return (
    <>
      <a href={href} download className="link break-all">
        {name}
      </a>{" "}
      <span className="whitespace-nowrap" suppressHydrationWarning>
        {useFormatter().number(amount, { style: "unit", unit, maximumFractionDigits: 1 })}
      </span>
    </>
  );
}

/** A line of a card for one attachment. */
export function FileRow(props: FileRowProps) {
  const { label, file, href, maxBytes, readOnly, upload, remove, onChanged } = props;
  const t = useTranslations("common");
  const { run, isPending } = useAction();
  const [error, setError] = useState<string>();
  const megabytes = maxBytes / MB;
  const uploadLabel = t(file ? "file.replace" : "picture.upload");
  const empty = readOnly ? t("none") : t("file.hint", { megabytes });

  function choose(chosen: File) {
    setError(chosen.size > maxBytes ? t("picture.tooLarge", { megabytes }) : undefined);
    if (chosen.size > maxBytes) return;
    run(() => asActionResult(upload(chosen)), {
      onSuccess: onChanged,
      onProblem: ({ message }) => setError(message),
    });
  }

  return (
    <CardRow
      media={<Paperclip className="size-4 shrink-0 text-muted-foreground" />}
      title={label}
      description={
        <>
          {file ? <FileLink file={file} href={href} /> : empty}
          {error && (
            <span role="alert" className="block text-destructive">
              {error}
            </span>
          )}
        </>
      }
    >
      {file && !readOnly && (
        <DialogButton
          destructive
          label={t("picture.remove")}
          button={{
            variant: "ghost",
            "aria-label": t("file.action", { action: t("picture.remove"), label }),
          }}
          title={t("file.removeTitle", { name: file.name })}
          description={t("file.removeHint")}
          submitLabel={t("picture.remove")}
          submit={() => asActionResult(remove())}
          onSuccess={onChanged}
        />
      )}
      {!readOnly && (
        <FileButton
          aria-label={t("file.action", { action: uploadLabel, label })}
          pending={isPending}
          onChoose={choose}
        >
          {uploadLabel}
        </FileButton>
      )}
    </CardRow>
  );
}
