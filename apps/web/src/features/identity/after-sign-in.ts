import { loadPage, withQuery } from "@/lib/paths";

/** For `onSuccess`: goes on to `next`, by way of the second factor if the account has one. */
export const continueTo =
  (next: string) =>
  ({ needsCode }: { needsCode: boolean }) =>
    loadPage(needsCode ? withQuery("/two-factor", { next }) : next);
