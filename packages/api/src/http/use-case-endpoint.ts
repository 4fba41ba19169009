import type { FetchHandler } from "@orpc/server/fetch";
import { AppError } from "@roster/auth/errors/app-error";
import { createContext, type RequestContext } from "@roster/auth/gate/context";
import { endpoint } from "./endpoint";
import type { UploadLimit } from "./limit-body";

export interface HttpContext extends RequestContext {
  request: Request;
  /** Takes what a use case threw past oRPC, which would otherwise answer in its own format. */
  fail(error: unknown): void;
}

export function reportFailures<Output>(options: { context: HttpContext; next(): Promise<Output> }) {
  return options.next().catch((error: unknown) => {
    options.context.fail(error);
    throw error;
  });
}

/** Serves an oRPC handler whose client interceptors start with `reportFailures`. */
export function useCaseEndpoint(
  handler: FetchHandler<HttpContext>,
  prefix: `/${string}`,
  uploadLimit?: UploadLimit,
) {
  return endpoint(async (request) => {
    const failures: unknown[] = [];
    const context = {
      ...createContext(request.headers),
      request,
      fail: (error: unknown) => failures.push(error),
    };
    const { response } = await handler.handle(request, { prefix, context });
    if (failures.length > 0) throw failures[0];
    // No use case ran, so oRPC could not read the request.
    if (response?.status === 400) throw new AppError("BAD_REQUEST", { reason: "malformedBody" });
    return response;
  }, uploadLimit);
}
