import { createORPCClient, ORPCError } from "@orpc/client";
import { RPCLink } from "@orpc/client/fetch";
import type { Problem } from "@roster/auth/errors/problem";
import { type UseQueryOptions, useQuery } from "@tanstack/react-query";
import type { ActionResult } from "../action-result";
import type { Api, Query } from "../query";

/** Reads and uploads go over HTTP: server actions run one at a time, and take at most 1 MB. */
export const api: Api = createORPCClient(
  new RPCLink({
    url: () => `${window.location.origin}/api/rpc`,
    // A call that carries a file becomes a POST by itself. All other writes are server actions.
    method: "GET",
  }),
);

export function problemOf(error: unknown): Problem | undefined {
  const body = error instanceof ORPCError ? error.data?.body : undefined;
  return body?.code && body.message ? body : undefined;
}

/** Gives an HTTP call the shape of a server action, so that forms can take either. */
export async function asActionResult<Data>(call: Promise<Data>): Promise<ActionResult<Data>> {
  try {
    return { data: await call };
  } catch (error) {
    const problem = problemOf(error);
    if (problem) return { problem };
    throw error;
  }
}

export function useApiQuery<Data>(
  { key, read }: Query<Data>,
  options?: Omit<UseQueryOptions<Data>, "queryKey" | "queryFn">,
) {
  return useQuery({ queryKey: key, queryFn: () => read(api), ...options });
}
