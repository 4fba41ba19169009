import { Card } from "@roster/ui/card";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Logo } from "./logo";

interface FocusPageProps {
  icon?: LucideIcon;
  media?: ReactNode;
  title: string;
  description?: ReactNode;
  footer?: ReactNode;
  children?: ReactNode;
}

/** A page with one thing to do, outside the dashboard. */
export function FocusPage({
  icon: Icon,
  media,
  title,
  description,
  footer,
  children,
}: FocusPageProps) {
  return (
    <main className="mx-auto grid w-full max-w-[26rem] grid-cols-1 justify-items-center gap-6 px-4 pt-[10dvh] pb-12">
      <Logo />
      <Card className="grid w-full grid-cols-1 gap-5 rounded-xl p-6 shadow-xs sm:p-8">
        <header className="grid grid-cols-1 gap-1.5 text-center">
          {(Icon || media) && (
            <div className="mb-2 flex justify-center">
              {Icon ? (
                <Icon className="size-10 rounded-lg border bg-muted p-2.5 text-muted-foreground" />
              ) : (
                media
              )}
            </div>
          )}
          <h1 className="font-semibold text-xl tracking-tight">{title}</h1>
          {description && <p className="text-muted-foreground">{description}</p>}
        </header>
        {children}
      </Card>
      {footer && <div className="max-w-full text-center text-muted-foreground">{footer}</div>}
    </main>
  );
}
