import { Avatar } from "@roster/ui/avatar";
import { Cog } from "lucide-react";
import type { ReactNode } from "react";
import { TimeAgo } from "@/components/time";

interface ActivityLineProps {
  /** Nobody, when the system acted. */
  actor?: string;
  time: Date;
  children: ReactNode;
}

export function ActivityLine({ actor, time, children }: ActivityLineProps) {
  return (
    <span className="flex gap-2.5 px-4 py-2.5 text-left text-muted-foreground">
      {actor ? (
        <Avatar name={actor} size="sm" />
      ) : (
        <Cog className="size-5 shrink-0 rounded-full bg-muted p-1" />
      )}
      <span className="flex min-w-0 flex-1 justify-between gap-x-4 max-sm:flex-col sm:items-baseline">
        <span className="min-w-0">{children}</span>{" "}
        <span className="text-xs">
          <TimeAgo date={time} />
        </span>
      </span>
    </span>
  );
}
