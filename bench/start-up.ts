import { rmSync } from "node:fs";
import { join } from "node:path";
import { WEB_DIR } from "@roster/cli/paths";
import { findFreePort } from "@roster/cli/ports";
import { devBuildFolder } from "@roster/cli/serve";
import { runCommand } from "@roster/testing/app-process";
import { send, succeed } from "./client";
import { millisecondsOf, report } from "./measure";

/** First with no database and no compiler cache, then with both. */
export async function startUp({ folder }) {
  const variables = { PORT: await findFreePort(), DATA_DIR: join(folder, "dev") };
  const seconds = [];
  while (seconds.length < 2) {
    const dev = runCommand(["dev"], variables);
    const taken = await millisecondsOf(async () => {
      await dev.ready();
      await succeed(send({ url: `http://127.0.0.1:${variables.PORT}` }, undefined, "GET", "/"));
    }).finally(dev.stop);
    seconds.push((taken / 1000).toFixed(1));
  }
  rmSync(join(WEB_DIR, devBuildFolder(variables.DATA_DIR)), { recursive: true, force: true });
  report(
    "`npm run dev` to the first page",
    `${seconds[0]} s the first time, then ${seconds[1]} s`,
    "under 15 s",
  );
}
