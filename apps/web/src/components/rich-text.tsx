import type { ReactNode } from "react";

/** The tag that catalog messages use around names. `bdi` keeps a right-to-left one in its place. */
export const emphasis = {
  b: (name: ReactNode) => <bdi className="font-medium text-foreground">{name}</bdi>,
};
