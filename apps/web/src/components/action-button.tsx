"use client";

import { Button, type ButtonProps } from "@roster/ui/button";
import type { ActionResult } from "@/lib/action-result";
import { useAction } from "@/lib/client/use-action";

interface ActionButtonProps<Data> extends Omit<ButtonProps, "onClick"> {
  action(): Promise<ActionResult<Data>>;
  onSuccess?(data: Data): unknown;
}

/** A button that does one thing at once. */
export function ActionButton<Data>({ action, onSuccess, ...button }: ActionButtonProps<Data>) {
  const { run, isPending } = useAction();
  return <Button pending={isPending} onClick={() => run(action, { onSuccess })} {...button} />;
}
