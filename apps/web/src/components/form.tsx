"use client";

import type { Problem } from "@roster/auth/errors/problem";
import { Button, type ButtonProps } from "@roster/ui/button";
import { cn } from "@roster/ui/cn";
import { Notice } from "@roster/ui/notice";
import { useTranslations } from "next-intl";
import {
  createContext,
  type ReactNode,
  type SubmitEvent,
  use,
  useEffect,
  useRef,
  useState,
} from "react";
import { UpgradeLink } from "@/features/plans/upgrade-link";
import type { ActionResult } from "@/lib/action-result";
import { useAction } from "@/lib/client/use-action";
import { useHydrated } from "@/lib/client/use-hydrated";
import { withQuery } from "@/lib/paths";

const FormState = createContext<{ isPending: boolean; problem?: Problem; lastSaved?: FormData }>({
  isPending: false,
});

export const useLastSaved = () => use(FormState).lastSaved;

export const useFieldError = (name: string) => use(FormState).problem?.fields?.[name];

export interface FormValues {
  text(name: string): string;
  list(name: string): string[];
}

export interface FormProps<Data> {
  submit(values: FormValues): Promise<ActionResult<Data>>;
  onSuccess?(data: Data): unknown;
  onProblem?(problem: Problem): unknown;
  /** What an earlier attempt with the same values ran into. */
  problem?: Problem;
  className?: string;
  children: ReactNode;
}

function SignInAgainLink() {
  const t = useTranslations("common");
  return (
    <a
      href={withQuery("/sign-in", { again: "1", next: window.location.pathname })}
      className="link"
    >
      {t("signInAgain")}
    </a>
  );
}

/** Sends itself to an action, keeps what was typed, and shows each error beside its field. */
export function Form<Data>({
  submit,
  onSuccess,
  onProblem,
  problem: earlierProblem,
  className,
  children,
}: FormProps<Data>) {
  const form = useRef<HTMLFormElement>(null);
  const { run, isPending } = useAction();
  const [problem, setProblem] = useState(earlierProblem);
  const [lastSaved, setLastSaved] = useState<FormData>();
  const [isBesideField, setBesideField] = useState(true);

  useEffect(() => {
    const names = Object.keys(problem?.fields ?? {});
    setBesideField(!problem || names.some((name) => form.current?.elements.namedItem(name)));
    if (problem) form.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
  }, [problem]);

  function handleSubmit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    if (isPending) return;

    const data = new FormData(event.currentTarget);
    const values: FormValues = {
      text: (name) => String(data.get(name) ?? ""),
      list: (name) => data.getAll(name).map(String),
    };
    setProblem(undefined);
    run(() => submit(values), {
      onSuccess(result) {
        setLastSaved(data);
        return onSuccess?.(result);
      },
      onProblem(refusal) {
        setProblem(refusal);
        return onProblem?.(refusal);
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
      {problem && !isBesideField && (
        <Notice tone="destructive">
          {problem.message} {problem.reason === "signInAgain" && <SignInAgainLink />}
          {["PLAN_LIMIT_REACHED", "UPGRADE_REQUIRED"].includes(problem.code) && <UpgradeLink />}
        </Notice>
      )}
      <FormState value={{ isPending, problem, lastSaved }}>{children}</FormState>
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
