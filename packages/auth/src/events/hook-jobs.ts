import { log } from "@roster/config/log";
import { handleJob } from "@roster/jobs";
import { hookJob } from "./emit";
import { forgottenHooks, installedHooks } from "./registry";
import { whileItExists } from "./system-tenant";

/** The worker's handlers for the hooks that run after the commit. */
export async function hookJobs() {
  for (const { hookPoint } of await forgottenHooks())
    log().error(
      `A hook (${hookPoint}) is not exported from its feature's hooks.ts, so it never runs`,
    );

  return (await installedHooks())
    .filter(({ hook }) => hook.hookPoint.startsWith("after "))
    .map(({ name, hook }) =>
      handleJob(hookJob(name), async (event, attempt) => {
        const run = async (tools = {}) =>
          (hook.answer as (event: object) => unknown)({ ...event, attempt, ...tools });
        const { organizationId } = event;
        if (typeof organizationId !== "string") await run();
        else
          await whileItExists(organizationId, { orDeleted: true }, (transact) => run({ transact }));
      }),
    );
}
