import { lazy } from "@roster/config/lazy";
import { hookModules } from "../generated/features";

/** What a feature exports from its `hooks.ts`. */
export interface Hook {
  /** Which question it answers, such as "during member.added". */
  readonly hookPoint: string;
  readonly answer: unknown;
}

const isHook = (value: unknown): value is Hook =>
  typeof value === "object" && value !== null && "hookPoint" in value;

const made: Hook[] = [];

/** The core's, then each feature's in the order of the list, each named `<feature>.<export>`. */
export const installedHooks = lazy(async () => {
  const hooks: { name: string; hook: Hook }[] = [];
  for (const [feature, load] of Object.entries(hookModules)) {
    for (const [name, hook] of Object.entries(await load()).sort(([a], [b]) => (a < b ? -1 : 1)))
      if (isHook(hook)) hooks.push({ name: `${feature}.${name}`, hook });
  }
  return hooks;
});

/** Those that were written but not exported, and so would never run. */
export async function forgottenHooks() {
  const installed = await installedHooks();
  return made.filter((each) => !installed.some(({ hook }) => hook === each));
}

/** A place where the core asks the features, which it cannot import. */
export function hookPoint<Answer>(hookPoint: string) {
  return {
    add(answer: Answer): Hook {
      const hook = { hookPoint, answer };
      made.push(hook);
      return hook;
    },
    async answers() {
      return (await installedHooks())
        .filter(({ hook }) => hook.hookPoint === hookPoint)
        .map(({ name, hook }) => ({ name, answer: hook.answer as Answer }));
    },
  };
}
