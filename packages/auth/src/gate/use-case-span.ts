import type { AnyProcedure } from "@orpc/server";
import { inSpan, telemetry } from "@roster/config/telemetry";
import { refusalIn } from "../errors/problem";

const names = new WeakMap<object, string>();

/** Gives use cases that have no route their names in traces. */
export function named<UseCases extends Record<string, object>>(area: string, useCases: UseCases) {
  for (const [name, useCase] of Object.entries(useCases)) names.set(useCase, `${area}.${name}`);
  return useCases;
}

/** Named by its route, since a form or a page calls it by no name. */
export function inUseCaseSpan<Result>(
  { procedure, path }: { procedure: AnyProcedure; path: readonly string[] },
  run: () => Result,
) {
  if (!telemetry()) return run();
  const { route, meta } = procedure["~orpc"];
  const name = route.path
    ? `${route.method} ${route.path}`
    : path.join(".") || names.get(procedure) || meta.permission || "unnamed";
  const options = { attributes: { use_case: name }, metric: "use_case.duration", refusalIn };
  return inSpan(`use case ${name}`, async () => run(), options) as Result;
}
