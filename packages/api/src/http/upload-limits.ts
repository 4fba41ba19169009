import { type AnyProcedure, type AnyRouter, traverseContractProcedures } from "@orpc/server";
import type { UseCaseMeta } from "@roster/auth/gate/use-case";
import type { UploadLimit } from "./limit-body";

type Route = AnyProcedure["~orpc"]["route"];

/** oRPC reads a body before it says whose it is, so this matches the uploads' routes ahead of it. */
export function uploadLimits(
  router: AnyRouter,
  requestLineOf: (names: readonly string[], route: Route) => string,
): UploadLimit {
  const limits: { parts: string[]; bytes: number }[] = [];
  traverseContractProcedures({ router, path: [] }, ({ contract, path }) => {
    const { route, meta } = (contract as AnyProcedure)["~orpc"];
    const { uploadBytes: bytes } = meta as UseCaseMeta;
    if (bytes) limits.push({ parts: requestLineOf(path, route).split("/"), bytes });
  });
  return ({ method, url }) => {
    const asked = `${method} ${new URL(url).pathname}`.split("/");
    return limits.find(
      ({ parts }) =>
        parts.length === asked.length &&
        parts.every((part, index) => part.startsWith("{") || part === asked[index]),
    )?.bytes;
  };
}
