import { relative, sep } from "node:path";
import { watch } from "chokidar";
import { FEATURE_LIST } from "./features/list";
import { writeFeatureIndex } from "./features/write-index";
import { ROOT, typeScriptCommand } from "./paths";
import { type ChildOptions, startChild } from "./processes/child";
import { isShuttingDown } from "./processes/shutdown";
import { reportFailure, reportStep } from "./report";

const SETTLE_MS = 300;
const WATCHED = [FEATURE_LIST, "packages", "apps/worker/src", "apps/web/src"];
const IGNORED =
  /(^|\/)(node_modules|\.[^/]+)(\/|$)|^packages\/(cli|testing|ui)(\/|$)|\.test(ing)?\.ts$/;

const withinProject = (path: string) => relative(ROOT, path).replaceAll(sep, "/");

export const startWorker = (env: ChildOptions["env"]) =>
  startChild(typeScriptCommand("apps/worker/src/main.ts"), { env });

/** For development: keeps the features' index current, and restarts the worker when its code changes. */
export function startReloadingWorker(env: ChildOptions["env"]): undefined {
  let worker: ReturnType<typeof startWorker> | undefined;
  let turn = Promise.resolve();
  let settling: NodeJS.Timeout | undefined;
  let isStale = false;

  function start() {
    const started = startWorker(env);
    worker = started;
    started.exited.then(() => {
      // A half-written file must not take the whole app down.
      if (worker === started && !isShuttingDown())
        reportStep("The worker stopped. Save a file to restart it");
    });
  }

  async function catchUp() {
    writeFeatureIndex();
    if (!isStale) return;
    isStale = false;
    const earlier = worker;
    worker = undefined;
    await earlier?.stop();
    if (isShuttingDown()) return;
    reportStep("Restarting the worker");
    start();
  }

  const watcher = watch(
    WATCHED.map((path) => `${ROOT}${path}`),
    { ignoreInitial: true, ignored: (path) => IGNORED.test(withinProject(path)) },
  );
  watcher.on("error", reportFailure).on("all", (_event, path) => {
    isStale ||= !withinProject(path).startsWith("apps/web/");
    clearTimeout(settling);
    settling = setTimeout(() => {
      turn = turn.then(catchUp).catch(reportFailure);
    }, SETTLE_MS);
  });
  start();
}
