"use client";

import { Field } from "@roster/ui/field";
import { Input } from "@roster/ui/input";
import { Eye, EyeOff } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ComponentProps, useEffect, useRef, useState } from "react";
import { useFieldError } from "./form";
import type { TextField } from "./form-fields";

export function PasswordField({ label, hint, aside, ...props }: ComponentProps<typeof TextField>) {
  const t = useTranslations("common");
  const input = useRef<HTMLInputElement>(null);
  const [isShown, setShown] = useState(false);
  const Icon = isShown ? EyeOff : Eye;

  useEffect(() => {
    // Browsers remember what a text field held when its form was sent.
    const [form, hide] = [input.current?.form, () => setShown(false)];
    form?.addEventListener("submit", hide);
    return () => form?.removeEventListener("submit", hide);
  }, []);

  return (
    <Field label={label} hint={hint} aside={aside} error={useFieldError(props.name)}>
      {(control) => (
        <div className="relative">
          <Input
            ref={input}
            type={isShown ? "text" : "password"}
            // A spell checker may send the text to its vendor.
            spellCheck={false}
            autoCapitalize="none"
            autoCorrect="off"
            className="pr-9 [&::-ms-reveal]:hidden"
            {...control}
            {...props}
          />
          <button
            type="button"
            aria-controls={control.id}
            onClick={() => setShown(!isShown)}
            className="absolute inset-y-0 right-0 grid w-9 place-items-center rounded-md text-muted-foreground -outline-offset-2 hover:text-foreground"
          >
            <Icon className="size-4" />
            <span className="sr-only">{t(isShown ? "hidePassword" : "showPassword")}</span>
          </button>
        </div>
      )}
    </Field>
  );
}
