"use client";

import type { Problem } from "@roster/auth/errors/problem";
import { Button, type ButtonProps } from "@roster/ui/button";
import { cn } from "@roster/ui/cn";
import { Notice } from "@roster/ui/notice";
import {
  createContext,
  type ReactNode,
  type SubmitEvent,
  use,
  useEffect,
  useRef,
  useState,
} from "react";
import type { ActionResult } from "@/lib/action-result";
import { useAction } from "@/lib/client/use-action";
import { useHydrated } from "@/lib/client/use-hydrated";

const FormState = createContext<{ isPending: boolean; problem?: Problem }>({ isPending: false });

export const useFieldError = (name: string) => use(FormState).problem?.fields?.[name];

export interface FormValues {
  text(name: string): string;
  list(name: string): string[];
}

export interface FormProps<Data> {
  submit(values: FormValues): Promise<ActionResult<Data>>;
  onSuccess?(data: Data): unknown;
  onProblem?(problem: Problem): unknown;
  className?: string;
  children: ReactNode;
}

/** Sends itself to an action, keeps what was typed, and shows each error beside its field. */
export function Form<Data>({ submit, onSuccess, onProblem, className, children }: FormProps<Data>) {
  const form = useRef<HTMLFormElement>(null);
  const { run, isPending } = useAction();
  const [failure, setFailure] = useState<{ problem: Problem; hasField: boolean }>();

  useEffect(() => {
    if (failure) form.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
  }, [failure]);

  function handleSubmit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    if (isPending) return;
    const { elements } = event.currentTarget;
    const data = new FormData(event.currentTarget);
    const values: FormValues = {
      text: (name) => String(data.get(name) ?? ""),
      list: (name) => data.getAll(name).map(String),
    };
    setFailure(undefined);
    run(() => submit(values), {
      onSuccess,
      onProblem(problem) {
        const hasField = Object.keys(problem.fields ?? {}).some((name) => elements.namedItem(name));
        setFailure({ problem, hasField });
        return onProblem?.(problem);
      },
    });
  }

  return (
    <form
      ref={form}
      method="post"
      noValidate
      onSubmit={handleSubmit}
      className={cn("grid grid-cols-1 gap-4", className)}
    >
      {failure && !failure.hasField && (
        <Notice tone="destructive">{failure.problem.message}</Notice>
      )}
      <FormState value={{ isPending, problem: failure?.problem }}>{children}</FormState>
    </form>
  );
}

export function SubmitButton({ disabled, ...props }: ButtonProps) {
  const { isPending } = use(FormState);
  // Sent before the script has loaded, the form would reload the page and lose what was typed.
  const isReady = useHydrated();
  return (
    <Button
      type="submit"
      variant="primary"
      pending={isPending}
      disabled={disabled || !isReady}
      {...props}
    />
  );
}
