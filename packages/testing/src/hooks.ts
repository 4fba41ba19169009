import { installedHooks } from "@roster/auth/events/registry";
import { onTestFinished } from "vitest";

/** Adds hooks for the rest of the file, as a feature's hooks.ts would. `after` hooks go before `useWorker`. */
export async function installHooks(hooks) {
  const installed = await installedHooks();
  const added = Object.entries(hooks).map(([name, hook]) => ({ name: `test.${name}`, hook }));
  installed.push(...added);
  return () => void installed.splice(installed.indexOf(added[0]), added.length);
}

/** The same, until the current test ends. */
export async function withHooks(hooks) {
  onTestFinished(await installHooks(hooks));
}
