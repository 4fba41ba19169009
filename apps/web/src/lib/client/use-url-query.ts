import { useSearchParams } from "next/navigation";
import { withQuery } from "../paths";
import type { UrlQuery } from "../query";

function updateUrl(changes: UrlQuery) {
  const { pathname, search } = window.location;
  // A cursor belongs to one set of filters, so any other change returns to the first page.
  const values = {
    ...Object.fromEntries(new URLSearchParams(search)),
    cursor: undefined,
    ...changes,
  };
  window.history.replaceState(null, "", withQuery(pathname, values));
}

/** State kept in the query string. Changing it asks the server for no new page. */
export function useUrlQuery() {
  const query: UrlQuery = Object.fromEntries(useSearchParams());
  return [query, updateUrl] as const;
}
