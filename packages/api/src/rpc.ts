import { RPCHandler } from "@orpc/server/fetch";
import { uploadLimits } from "./http/upload-limits";
import { type HttpContext, reportFailures, useCaseEndpoint } from "./http/use-case-endpoint";
import { pagesRouter } from "./router";

/** The same use cases for our own pages, in a format that keeps dates and needs no route table. */
export const handleRpc = useCaseEndpoint(
  new RPCHandler<HttpContext>(pagesRouter, { clientInterceptors: [reportFailures] }),
  "/api/rpc",
  uploadLimits(pagesRouter, (names) => `POST /api/rpc/${names.join("/")}`),
);
