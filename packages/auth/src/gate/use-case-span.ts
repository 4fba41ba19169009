import { type AnyProcedure, ORPCError } from "@orpc/server";
import { inSpan, telemetry } from "@roster/config/telemetry";
import { ZodError } from "zod";
import { AppError, ERROR_STATUS } from "../errors/app-error";

function refusalIn(error: unknown) {
  if (error instanceof AppError) return ERROR_STATUS[error.code] < 500 ? error.code : undefined;
  const isBadInput = error instanceof ORPCError && error.code === "BAD_REQUEST";
  return isBadInput || error instanceof ZodError ? "BAD_REQUEST" : undefined;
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
    : path.join(".") || meta.permission || "unnamed";
  const options = { attributes: { use_case: name }, metric: "use_case.duration", refusalIn };
  return inSpan(`use case ${name}`, async () => run(), options) as Result;
}
