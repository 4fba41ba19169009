import type { RouterClient } from "@orpc/server";
import type { Router } from "@roster/api/router";

export type Api = RouterClient<Router>;

/** A read, described once for both the server (`Prefetched`) and the browser (`useApiQuery`). */
export interface Query<Data> {
  key: readonly unknown[];
  read(api: Api): Promise<Data>;
}

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

export type UrlQuery = Record<string, string | undefined>;

/**
 * A read within one organization. Its key starts with the organization's id, so no row can show up
 * under another organization, and a change invalidates all of them by that prefix.
 */
export function organizationQuery<Input extends { organizationId: string }, Data>(
  name: string,
  input: Input,
  pick: (api: Api) => (input: NoInfer<Input>) => Promise<Data>,
): Query<Data> {
  return { key: [input.organizationId, name, input], read: (api) => pick(api)(input) };
}

/** A value from the URL, if it is one of those allowed. */
export function oneOf<Option extends string>(
  value: string | undefined,
  options: readonly Option[],
) {
  return options.find((option) => option === value);
}
