import { AppError } from "@roster/auth/errors/app-error";
import { isRefusalByHook } from "@roster/auth/events/emit";
import { createContext } from "@roster/auth/gate/context";
import { assertPageIsCallers } from "@roster/auth/gate/identify";
import { auth } from "@roster/auth/identity/auth";
import { toRefusalPage } from "@roster/auth/identity/refusal-page";
import { isOpenRoute } from "@roster/auth/identity/routes";
import { endpoint } from "./http/endpoint";

const PREFIX = "/api/auth";

export const handleIdentity = endpoint(async (request) => {
  const path = new URL(request.url).pathname.slice(PREFIX.length);
  if (!isOpenRoute(path)) return undefined;
  await assertPageIsCallers(createContext(request.headers));
  try {
    return await auth().handler(request);
  } catch (error) {
    const isPage = request.headers.get("accept")?.includes("text/html");
    const isClosed = error instanceof AppError && error.code === "SIGN_UP_CLOSED";
    if (isPage && (isClosed || isRefusalByHook(error))) return toRefusalPage(error);
    throw error;
  }
});
