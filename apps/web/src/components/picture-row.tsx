"use client";

import { config } from "@roster/config";
import { Button } from "@roster/ui/button";
import { CardRow } from "@roster/ui/card";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import type { ActionResult } from "@/lib/action-result";
import { useAction } from "@/lib/client/use-action";
import { FileButton } from "./file-button";

interface PictureRowProps {
  title: string;
  picture: ReactNode;
  upload?(file: File): Promise<ActionResult<unknown>>;
  remove?(): Promise<ActionResult<unknown>>;
  /** By default the page is refreshed. */
  onChanged?(): unknown;
}

export function PictureRow({ title, picture, upload, remove, onChanged }: PictureRowProps) {
  const t = useTranslations("common.picture");
  const router = useRouter();
  const uploading = useAction();
  const removing = useAction();
  const [error, setError] = useState<string>();
  const megabytes = config.limits.imageBytes / 2 ** 20;
  const handlers = {
    onProblem: ({ message }: { message: string }) => setError(message),
    onSuccess() {
      setError(undefined);
      return onChanged ? onChanged() : router.refresh();
    },
  };

  function choose(file: File) {
    if (file.size > config.limits.imageBytes) setError(t("tooLarge", { megabytes }));
    else if (upload) uploading.run(() => upload(file), handlers);
  }

  return (
    <CardRow
      media={picture}
      title={title}
      description={
        error ? (
          <span role="alert" className="text-destructive">
            {error}
          </span>
        ) : (
          upload && t("hint", { megabytes })
        )
      }
    >
      {remove && (
        <Button
          variant="ghost"
          pending={removing.isPending}
          onClick={() => removing.run(remove, handlers)}
        >
          {t("remove")}
        </Button>
      )}
      {upload && (
        <FileButton
          accept="image/png,image/jpeg,image/webp,image/gif"
          pending={uploading.isPending}
          onChoose={choose}
        >
          {t("upload")}
        </FileButton>
      )}
    </CardRow>
  );
}
