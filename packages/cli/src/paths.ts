import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const WEB_DIR = join(ROOT, "apps/web");
export const STANDALONE_SERVER = join(WEB_DIR, ".next/standalone/apps/web/server.js");
export const SCHEMA_DIR = join(ROOT, "prisma/schema");
export const MIGRATIONS_DIR = join(ROOT, "prisma/migrations");

/** For a path from the project's root. */
export const exists = (path: string) => existsSync(join(ROOT, path));

export type CommandLine = [program: string, ...args: string[]];

/** Runs a package's program with this Node, without a shell or npx in between. */
export function packageCommand(packageName: string, ...args: string[]): CommandLine {
  const manifest = createRequire(join(WEB_DIR, "package.json")).resolve(
    `${packageName}/package.json`,
  );
  const { bin } = JSON.parse(readFileSync(manifest, "utf8"));
  const program = typeof bin === "string" ? bin : String(Object.values(bin)[0]);
  return [process.execPath, join(dirname(manifest), program), ...args];
}

export function typeScriptCommand(file: string, ...args: string[]): CommandLine {
  return [process.execPath, "--import", "tsx", join(ROOT, file), ...args];
}

/** The npm that started us, if one did. On Windows, plain `npm` would need a shell. */
export function npmCommand(...args: string[]): CommandLine {
  const script = process.env.npm_execpath;
  return script ? [process.execPath, script, ...args] : ["npm", ...args];
}
