import { Card } from "@roster/ui/card";
import { type ReactNode, useId } from "react";

interface FigureCardProps {
  title: string;
  figure: string;
  note: ReactNode;
  badge?: ReactNode;
  children: ReactNode;
}

/** One tile of the overview. */
export function FigureCard({ title, figure, note, badge, children }: FigureCardProps) {
  const titleId = useId();
  return (
    <Card role="region" aria-labelledby={titleId} className="flex flex-col">
      <div className="grid flex-1 content-start gap-0.5 border-b p-4">
        <div className="flex items-center justify-between gap-3">
          <h2 id={titleId} className="font-medium text-muted-foreground">
            {title}
          </h2>
          {badge}
        </div>
        <p className="font-semibold text-2xl tabular-nums tracking-tight">{figure}</p>
        <p className="text-muted-foreground text-xs">{note}</p>
      </div>
      {children}
    </Card>
  );
}
