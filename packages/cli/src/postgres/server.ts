/** Two ways to run the server of a cluster. */
import { closeSync, openSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { LOOPBACK } from "../ports";
import { startChild } from "../processes/child";
import { onShutdown } from "../processes/shutdown";
import { loadBinaries } from "./cluster";
import { type Launcher, launch } from "./launcher";

interface ServerOptions {
  launcher: Launcher;
  cluster: string;
  port: string;
  log: string;
  /** The id in the cluster's own file, if it has one. */
  serverPid(): number;
}

const settingsFor = (port: string) => [
  "-p",
  port,
  "-h",
  LOOPBACK,
  "-c",
  "unix_socket_directories=",
  "-c",
  "max_connections=200",
];

/** As our own child, which ends when we do, however we end. */
export async function startDirectly({ launcher, cluster, port, log }: ServerOptions) {
  const { command, options } = launch(
    launcher,
    (await loadBinaries()).postgres,
    "-D",
    cluster,
    ...settingsFor(port),
  );
  const file = openSync(log, "w", 0o600);
  const { exited, stop } = startChild(command, {
    ...options,
    stdio: ["ignore", file, file],
    stopSignal: "SIGINT",
  });
  closeSync(file);
  return { exited, stop };
}

export async function pgCtl(launcher: Launcher, ...args: string[]) {
  const { command, options } = launch(launcher, (await loadBinaries()).pg_ctl, ...args);
  // The server would keep a pipe open.
  return startChild(command, { ...options, stdio: "ignore" }).exited;
}

function isRunning(pid: number) {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** For Windows, where the server refuses an administrator's rights and pg_ctl gives them up. Signals there only kill. */
export async function startWithPgCtl({ launcher, cluster, port, log, serverPid }: ServerOptions) {
  const stop = async () => void (await pgCtl(launcher, "stop", "-D", cluster, "-m", "fast"));
  onShutdown(stop);
  await pgCtl(
    launcher,
    "start",
    "-w",
    "-t",
    "120",
    "-D",
    cluster,
    "-l",
    log,
    "-o",
    settingsFor(port).join(" "),
  );
  async function watch() {
    while (isRunning(serverPid())) await sleep(500, undefined, { ref: false });
    return 1;
  }
  return { exited: watch(), stop };
}
