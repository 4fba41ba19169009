"use client";

import { Field } from "@roster/ui/field";
import { Input, Select, Textarea } from "@roster/ui/input";
import type { ComponentProps, ReactNode } from "react";
import { useFieldError } from "./form";

/** `name` is also the use case's name for the input, which is how an error finds its field. */
type FieldProps<Tag extends "input" | "textarea" | "select"> = ComponentProps<Tag> & {
  name: string;
  label: string;
  hint?: ReactNode;
};

export function TextField({
  label,
  hint,
  aside,
  ...input
}: FieldProps<"input"> & { aside?: ReactNode }) {
  return (
    <Field label={label} hint={hint} aside={aside} error={useFieldError(input.name)}>
      {(control) => <Input {...control} {...input} />}
    </Field>
  );
}

export function TextareaField({ label, hint, ...textarea }: FieldProps<"textarea">) {
  return (
    <Field label={label} hint={hint} error={useFieldError(textarea.name)}>
      {(control) => <Textarea {...control} {...textarea} />}
    </Field>
  );
}

export function SelectField({ label, hint, ...select }: FieldProps<"select">) {
  return (
    <Field label={label} hint={hint} error={useFieldError(select.name)}>
      {(control) => <Select {...control} {...select} />}
    </Field>
  );
}
