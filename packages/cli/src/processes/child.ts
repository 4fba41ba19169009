import { type SpawnOptions, spawn } from "node:child_process";
import { SetupError } from "@roster/config/setup-error";
import { type CommandLine, ROOT } from "../paths";
import { onShutdown } from "./shutdown";

const HAS_PROCESS_GROUPS = process.platform !== "win32";
const STOP_LIMIT_MS = 25_000;

export interface ChildOptions extends Pick<SpawnOptions, "cwd" | "stdio" | "uid" | "gid"> {
  env?: Record<string, string | undefined>;
  stopSignal?: "SIGTERM" | "SIGINT";
}

function signalQuietly(pid: number, signal: NodeJS.Signals) {
  try {
    process.kill(pid, signal);
  } catch {
    // It has already gone.
  }
}

/** A shell that waits on a pipe from us. The pipe closes however we die, kill -9 included. */
function signalWhenWeDie(pid: number, signal: string) {
  return spawn("/bin/sh", ["-c", 'read -r _; kill -s "$0" -- "$1"', signal.slice(3), `${pid}`], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
}

/** Starts a process that cannot outlive this one. */
export function startChild([program, ...args]: CommandLine, options: ChildOptions = {}) {
  const { stopSignal = "SIGTERM", env, ...spawnOptions } = options;
  const child = spawn(program, args, {
    cwd: ROOT,
    stdio: ["ignore", "inherit", "inherit"],
    ...spawnOptions,
    env: { ...process.env, ...env },
    // Its own group: Ctrl-C reaches only us, and we stop things in order.
    detached: HAS_PROCESS_GROUPS,
  });
  const { pid } = child;
  const group = pid && HAS_PROCESS_GROUPS ? -pid : undefined;
  const watchdog = group ? signalWhenWeDie(group, stopSignal) : undefined;

  const exited = new Promise<number>((resolve) => {
    child.on("error", () => resolve(127));
    child.on("exit", (exitCode) => resolve(exitCode ?? 1));
  }).finally(() => {
    watchdog?.kill("SIGKILL");
    if (group) signalQuietly(group, "SIGKILL");
  });

  async function stop() {
    child.kill(stopSignal);
    const impatience = setTimeout(() => child.kill("SIGKILL"), STOP_LIMIT_MS);
    await exited;
    clearTimeout(impatience);
  }
  onShutdown(stop);
  return { process: child, exited, stop };
}

export async function run(name: string, command: CommandLine, options?: ChildOptions) {
  const exitCode = await startChild(command, options).exited;
  if (exitCode !== 0) throw new SetupError(`${name} failed with exit code ${exitCode}.`);
}

/** Like `run`, but shows the output only when the command fails. */
export async function runQuietly(name: string, command: CommandLine, options?: ChildOptions) {
  const child = startChild(command, { ...options, stdio: ["ignore", "pipe", "pipe"] });
  let output = "";
  for (const stream of [child.process.stdout, child.process.stderr]) {
    stream?.on("data", (chunk) => {
      output += chunk;
    });
  }
  if ((await child.exited) !== 0) throw new SetupError(`${name} failed:\n${output.trim()}`);
}
