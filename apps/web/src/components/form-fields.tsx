"use client";

import { Field } from "@roster/ui/field";
import { CheckboxOption, Input, Select, Textarea } from "@roster/ui/input";
import type { ComponentProps, ReactNode } from "react";
import { useFieldError } from "./form";
import { useSavedValue } from "./use-saved-value";

/**
 * `name` is also the use case's name for the input, which is how an error finds its field.
 * `defaultValue` is what is saved: the field follows it for as long as it is left alone.
 */
type FieldProps<Tag extends "input" | "textarea" | "select"> = ComponentProps<Tag> & {
  name: string;
  label: string;
  hint?: ReactNode;
};

/** A field that is given a `value` is its owner's to keep. */
function useDefault<Element extends HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement>({
  defaultValue,
  value,
}: Pick<ComponentProps<"input">, "defaultValue" | "value">) {
  const ref = useSavedValue<Element>(defaultValue?.toString());
  return value === undefined ? ref : undefined;
}

export function TextField({
  label,
  hint,
  aside,
  ...input
}: FieldProps<"input"> & { aside?: ReactNode }) {
  const ref = useDefault<HTMLInputElement>(input);
  return (
    <Field label={label} hint={hint} aside={aside} error={useFieldError(input.name)}>
      {(control) => <Input ref={ref} {...control} {...input} />}
    </Field>
  );
}

export function TextareaField({ label, hint, ...textarea }: FieldProps<"textarea">) {
  const ref = useDefault<HTMLTextAreaElement>(textarea);
  return (
    <Field label={label} hint={hint} error={useFieldError(textarea.name)}>
      {(control) => <Textarea ref={ref} {...control} {...textarea} />}
    </Field>
  );
}

export function SelectField({ label, hint, ...select }: FieldProps<"select">) {
  const ref = useDefault<HTMLSelectElement>(select);
  return (
    <Field label={label} hint={hint} error={useFieldError(select.name)}>
      {(control) => <Select ref={ref} {...control} {...select} />}
    </Field>
  );
}

/** Several controls that together make one input. */
export function FieldGroup({
  name,
  label,
  children,
}: {
  name: string;
  label: string;
  children: ReactNode;
}) {
  const error = useFieldError(name);
  return (
    <fieldset name={name} className="min-w-0">
      <legend className="mb-1 font-medium">{label}</legend>
      {children}
      {error && (
        <p role="alert" className="mt-1 text-destructive text-xs">
          {error}
        </p>
      )}
    </fieldset>
  );
}

function SavedCheckbox(props: ComponentProps<typeof CheckboxOption>) {
  return <CheckboxOption ref={useSavedValue<HTMLInputElement>(props.defaultChecked)} {...props} />;
}

/** One yes or no. In `submit`, `list(name)` is empty while it is not ticked. */
export function CheckboxField(props: { name: string; label: string; defaultChecked?: boolean }) {
  return <SavedCheckbox {...props} />;
}

interface CheckboxesFieldProps {
  name: string;
  label: string;
  defaultValue: readonly string[];
  options: { value: string; label: string; description?: string; disabled?: boolean }[];
  columns?: boolean;
}

export function CheckboxesField({
  name,
  label,
  defaultValue,
  options,
  columns,
}: CheckboxesFieldProps) {
  return (
    <FieldGroup name={name} label={label}>
      <div className={columns ? "sm:columns-2" : undefined}>
        {options.map((option) => (
          <SavedCheckbox
            key={option.value}
            name={name}
            defaultChecked={defaultValue.includes(option.value)}
            {...option}
          />
        ))}
      </div>
    </FieldGroup>
  );
}
