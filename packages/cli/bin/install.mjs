import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../../..", import.meta.url));

/** @param {string} path */
const modifiedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

export async function installIfNeeded() {
  // npm writes its hidden lock file last, so an interrupted installation is repeated.
  const installedAt = modifiedAt("node_modules/.package-lock.json");
  const SAME_INSTALLATION_MS = 5000;
  if (installedAt + SAME_INSTALLATION_MS >= modifiedAt("package-lock.json")) return;

  process.stderr.write("• Installing dependencies (about a minute the first time)\n");
  const npm = spawn("npm", [installedAt ? "install" : "ci", "--include=dev", "--no-audit"], {
    cwd: root,
    // Standard output stays clean for commands such as `db:url`.
    stdio: ["ignore", 2, 2],
    env: { ...process.env, npm_config_loglevel: "error" },
    shell: process.platform === "win32",
  });
  const stop = () => npm.kill();
  process.once("SIGTERM", stop);
  const [exitCode] = await once(npm, "exit");
  process.off("SIGTERM", stop);
  if (exitCode !== 0) process.exit(exitCode ?? 1);
}
