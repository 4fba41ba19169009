import { AsyncLocalStorage } from "node:async_hooks";
import { lazyPerProcess } from "./lazy";

export const REQUEST_ID_HEADER = "x-request-id";

const current = lazyPerProcess("requestId", () => new AsyncLocalStorage<string>());

/** The id that a proxy gave the request, if it looks like one, or a new one. */
export function requestIdOf(headers: Headers) {
  const given = headers.get(REQUEST_ID_HEADER) ?? "";
  return /^[0-9a-f-]{16,64}$/i.test(given) ? given : crypto.randomUUID();
}

/** Every line that `work` logs carries the id. */
export const withRequestId = <Result>(id: string, work: () => Result) => current().run(id, work);

export const currentRequestId = () => current().getStore();
