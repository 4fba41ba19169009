import { spawnSync } from "node:child_process";
import { lchownSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "@roster/config/setup-error";
import type { CommandLine } from "../paths";

const NOBODY = 65_534;

/** A way to run Postgres, which refuses to be root. */
export interface Launcher {
  prefix: string[];
  /** The user to spawn as. */
  uid?: number;
  /** Who must own the cluster, when that is not left to the current user. */
  owner?: number;
}

/** In order of preference. None changes the permissions of a folder above DATA_DIR. */
const ROOT_LAUNCHERS: Launcher[] = [
  // Still root to the file system, but an ordinary user in its own eyes.
  { prefix: ["unshare", "--user", "--map-user=1000", "--map-group=1000"], owner: 0 },
  // For containers that forbid user namespaces: nobody, keeping root's way through private folders.
  {
    prefix: [
      "setpriv",
      `--reuid=${NOBODY}`,
      `--regid=${NOBODY}`,
      "--clear-groups",
      "--securebits=+no_setuid_fixup",
      "--inh-caps=+dac_override",
      "--ambient-caps=+dac_override",
    ],
    owner: NOBODY,
  },
  // Enough where the folders on the way are open.
  { prefix: [], uid: NOBODY, owner: NOBODY },
];

export function launch({ prefix, uid }: Launcher, ...command: CommandLine) {
  return { command: [...prefix, ...command] as CommandLine, options: { uid, gid: uid } };
}

/** Gives a folder of ours to the launcher's user. An earlier run may have used another one. */
export function handOver(folder: string, { owner }: Launcher) {
  if (owner === undefined || statSync(folder).uid === owner) return;
  for (const entry of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    lchownSync(join(folder, entry), owner, owner);
  }
  lchownSync(folder, owner, owner);
}

export function chooseLauncher(postgres: string, dataDir: string): Launcher {
  if (process.getuid?.() !== 0) return { prefix: [] };
  const launcher = ROOT_LAUNCHERS.find((candidate) => {
    const probe = 'cd "$0" && exec "$1" --version';
    const { command, options } = launch(candidate, "/bin/sh", "-c", probe, dataDir, postgres);
    return spawnSync(command[0], command.slice(1), options).status === 0;
  });
  if (launcher) return launcher;
  throw new SetupError(
    "Postgres cannot run as root, and neither unshare nor setpriv works here. Run as another user, or set DATABASE_URL.",
  );
}
