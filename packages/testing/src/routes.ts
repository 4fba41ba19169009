import { readdirSync } from "node:fs";
import { join } from "node:path";
import { WEB_DIR } from "@roster/cli/paths";

export const APP = join(WEB_DIR, "src/app");

export const routeFiles = () =>
  readdirSync(APP, { recursive: true })
    .filter((name) => /(page|layout)\.tsx$/.test(name))
    .map((name) => join(APP, name));
