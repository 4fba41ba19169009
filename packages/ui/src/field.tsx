import { type ReactNode, useId } from "react";

export interface ControlProps {
  id: string;
  "aria-invalid": true | undefined;
  "aria-describedby": string | undefined;
}

interface FieldProps {
  label: string;
  hint?: ReactNode;
  error?: string;
  /** Shown across from the label, but after the control in the tab order. */
  aside?: ReactNode;
  children(control: ControlProps): ReactNode;
}

export function Field({ label, hint, error, aside, children }: FieldProps) {
  const id = useId();
  const noteId = error || hint ? `${id}-note` : undefined;
  return (
    <div className="relative grid min-w-0 grid-cols-1 content-start gap-1.5">
      <label htmlFor={id} className="w-fit font-medium">
        {label}
      </label>
      {children({ id, "aria-invalid": error ? true : undefined, "aria-describedby": noteId })}
      {error ? (
        <p id={noteId} role="alert" className="text-destructive text-xs">
          {error}
        </p>
      ) : (
        hint && (
          <p id={noteId} className="text-muted-foreground text-xs">
            {hint}
          </p>
        )
      )}
      {aside && <div className="absolute top-0 right-0">{aside}</div>}
    </div>
  );
}
