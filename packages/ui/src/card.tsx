import { clsx } from "clsx";
import { type ComponentProps, type ReactNode, useId } from "react";
import { Header } from "./header";

export function Card({ className, ...props }: ComponentProps<"div">) {
  return <div className={clsx("card-frame", className)} {...props} />;
}

interface SectionProps {
  title: string;
  description?: ReactNode;
  action?: ReactNode;
  children: ReactNode;
}

export function Section({ title, description, action, children }: SectionProps) {
  const titleId = useId();
  return (
    <section aria-labelledby={titleId} className="grid min-w-0 grid-cols-1 content-start gap-3">
      <Header description={description} actions={action}>
        <h2 id={titleId} className="section-title">
          {title}
        </h2>
      </Header>
      {children}
    </section>
  );
}

interface CardRowProps {
  media?: ReactNode;
  title: ReactNode;
  description?: ReactNode;
  children?: ReactNode;
}

/** A line of a card: what it is on the left, what can be done with it on the right. */
export function CardRow({ media, title, description, children }: CardRowProps) {
  return (
    <div className="flex flex-wrap items-center gap-3 border-b px-4 py-3 last:border-b-0">
      {media}
      <div className="min-w-0 flex-1 basis-36">
        <div className="font-medium">{title}</div>
        {description && <div className="text-muted-foreground">{description}</div>}
      </div>
      {children && (
        <div className="ml-auto flex flex-wrap items-center justify-end gap-2">{children}</div>
      )}
    </div>
  );
}
