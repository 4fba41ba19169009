import { existsSync } from "node:fs";
import { assertReadyForProduction } from "@roster/config/env";
import { SetupError } from "@roster/config/setup-error";
import { STANDALONE_SERVER } from "../paths";
import { serve } from "../serve";
import { loadSettings } from "../settings";

export default function start([only]: string[]) {
  if (only !== undefined && only !== "web" && only !== "worker")
    throw new SetupError(`Cannot start "${only}". Name web, worker or nothing.`);
  const settings = loadSettings();
  assertReadyForProduction(settings);
  if (only !== "worker" && !existsSync(STANDALONE_SERVER)) {
    throw new SetupError("There is no production build. Run `npm run build` first.");
  }
  return serve("production", settings, only);
}
