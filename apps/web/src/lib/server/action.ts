import type { UseCaseMeta } from "@roster/auth/gate/use-case";
import "server-only";
import {
  type AnyProcedure,
  call,
  type InferRouterInputs,
  type InferRouterOutputs,
} from "@orpc/server";
import { describeError } from "@roster/auth/errors/problem";
import { createContext } from "@roster/auth/gate/context";
import { named } from "@roster/auth/gate/use-case-span";
import { inRequest } from "@roster/config/request-scope";
import { headers } from "next/headers";
import type { ActionResult } from "../action-result";

/** Serves a use case as a server action. Anyone can post to one, so the use case checks all. */
export function action<UseCase extends AnyProcedure>(useCase: UseCase) {
  if ((useCase["~orpc"].meta as UseCaseMeta).uploadBytes) {
    throw new Error(
      "A server action takes 1 MB at most. Call an upload through `api` from @/lib/client/api.",
    );
  }
  return async (
    input: InferRouterInputs<UseCase>,
  ): Promise<ActionResult<InferRouterOutputs<UseCase>>> => {
    const context = createContext(await headers());
    return inRequest(context.headers, async () => {
      try {
        const data = await call(useCase as AnyProcedure, input, { context });
        return { data: data as InferRouterOutputs<UseCase> };
      } catch (error) {
        return { problem: describeError(error) };
      }
    });
  };
}

/** For a use case without a route to name it in traces: `namedAction("identity", { signUp })`. */
export function namedAction<UseCase extends AnyProcedure>(
  area: string,
  one: Record<string, UseCase>,
) {
  return action(Object.values(named(area, one))[0] as UseCase);
}

/** For a use case with many imports, which `next dev` would otherwise load for each page request. */
export function lazyAction<UseCase extends AnyProcedure>(load: () => Promise<UseCase>) {
  return async (input: InferRouterInputs<UseCase>) => action(await load())(input);
}
