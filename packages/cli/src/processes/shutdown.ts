import { constants } from "node:os";

type Cleanup = () => Promise<unknown>;

const cleanups: Cleanup[] = [];
let shuttingDown: Promise<never> | undefined;

/** Cleanups run in reverse, so the database outlives the processes that use it. */
export function onShutdown(cleanup: Cleanup) {
  cleanups.push(cleanup);
}

/** The first call decides the exit code. Failures that stopping itself causes are not reported. */
export function shutDown(exitCode: number, report?: () => void) {
  shuttingDown ??= (async () => {
    report?.();
    while (cleanups.length > 0) await cleanups.pop()?.();
    process.exit(exitCode);
  })();
  return shuttingDown;
}

export const isShuttingDown = () => shuttingDown !== undefined;

let isServing = false;

/** From here on, being stopped is the normal way to end rather than an interruption. */
export function markServing() {
  isServing = true;
}

export function exitWhenAsked(launcherPid: number) {
  const stop = (signal: "SIGINT" | "SIGTERM" | "SIGHUP") =>
    shutDown(isServing ? 0 : 128 + constants.signals[signal]);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, stop);
  // A closed terminal must not cut the cleanup short.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  // npm cannot pass on a kill -9. All we see is that our parent has changed.
  if (process.env.npm_lifecycle_event) {
    setInterval(() => process.ppid !== launcherPid && stop("SIGHUP"), 250).unref();
  }
}
