import { existsSync } from "node:fs";
import { join } from "node:path";
import { assertReadyForProduction } from "@roster/config/env";
import { SetupError } from "@roster/config/setup-error";
import { WEB_DIR } from "../paths";
import { serve } from "../serve";
import { loadSettings } from "../settings";

export default function start() {
  const settings = loadSettings();
  assertReadyForProduction(settings);
  if (!existsSync(join(WEB_DIR, ".next/BUILD_ID"))) {
    throw new SetupError("There is no production build. Run `npm run build` first.");
  }
  return serve("production", settings);
}
