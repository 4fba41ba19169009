import { env } from "@roster/config/env";
import { onTestFinished } from "vitest";

/** Changes settings until the current test ends. */
export function withSettings(changes) {
  const before = Object.fromEntries(Object.keys(changes).map((name) => [name, env()[name]]));
  Object.assign(env(), changes);
  onTestFinished(() => void Object.assign(env(), before));
}
