"use client";

import { Button, type ButtonProps } from "@roster/ui/button";
import { type ReactNode, useState } from "react";
import type { ActionResult } from "@/lib/action-result";
import { FormDialog } from "./dialog";
import type { FormValues } from "./form";

interface DialogButtonProps<Data> {
  label: ReactNode;
  button?: ButtonProps;
  title: string;
  description: ReactNode;
  submitLabel: string;
  destructive?: boolean;
  submit(values: FormValues): Promise<ActionResult<Data>>;
  onSuccess?(data: Data): unknown;
  children?: ReactNode;
}

/** A button that asks first, or asks for more, in a dialog. */
export function DialogButton<Data>({ label, button, ...dialog }: DialogButtonProps<Data>) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button {...button} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {isOpen && <FormDialog {...dialog} onClose={() => setOpen(false)} />}
    </>
  );
}
