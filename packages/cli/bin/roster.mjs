#!/usr/bin/env node
// Plain JavaScript with no dependencies: in a bare clone, nothing is installed yet.
//
// `dev` and `start` call this as `exec node … || node …`. With `exec`, no shell stands between npm
// and us to swallow a signal. Windows has no `exec`, and runs the second half.
import { installIfNeeded } from "./install.mjs";

const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
// The versions that Prisma runs on.
if (!(major >= 24 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
  process.stderr.write(`This is Node ${process.version}. Use 20.19+, 22.12+ or 24 and later.\n`);
  process.exit(1);
}

// Noted first, since npm may be killed while the installation runs.
const launcherPid = process.ppid;
await installIfNeeded();

const { register } = await import("tsx/esm/api");
register();
const { main } = await import("../src/main");
await main(process.argv.slice(2), launcherPid);
