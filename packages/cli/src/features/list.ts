import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "@roster/config/setup-error";
import { exists, ROOT } from "../paths";

export const FEATURE_LIST = "features.txt";

export function installedFeatures() {
  const list = readFileSync(join(ROOT, FEATURE_LIST), "utf8");
  if (list.includes("\0")) throw new SetupError(`${FEATURE_LIST} is UTF-16. Save it as UTF-8.`);
  const names = list
    .split(/[\r\n]/)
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
