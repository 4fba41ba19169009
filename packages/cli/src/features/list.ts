import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "@roster/config/setup-error";
import { ROOT } from "../paths";

export const FEATURE_LIST = "features.txt";

export const exists = (path: string) => existsSync(join(ROOT, path));

export function installedFeatures() {
  const names = readFileSync(join(ROOT, FEATURE_LIST), "utf8")
    .split("\n")
    .map((line) => line.replace(/#.*/s, "").trim())
    .filter(Boolean);
  for (const name of names) {
    if (!/^[a-z][a-z0-9-]*$/.test(name) || !exists(`packages/${name}/src/feature.ts`)) {
      throw new SetupError(
        `${FEATURE_LIST} names "${name}", but there is no packages/${name}/src/feature.ts.`,
      );
    }
  }
  return [...new Set(names)];
}
