import type { Instrumentation } from "next";

export async function register() {
  if (process.env.NEXT_RUNTIME === "nodejs") await import("./lib/server/start-up");
}

export const onRequestError: Instrumentation.onRequestError = async (
  err,
  { headers },
  { routePath },
) => {
  if (process.env.NEXT_RUNTIME !== "nodejs") return;
  const { log } = await import("@roster/config/log");
  log().error({ err, requestId: headers["x-request-id"], route: routePath }, "A page failed");
};
