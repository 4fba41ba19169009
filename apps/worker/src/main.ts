import { checkEnv } from "@roster/config/env";
import { log } from "@roster/config/log";
import { startWorker } from "./worker";

checkEnv();
const worker = await startWorker();
log().debug("The worker is running");

// Stopping lets the jobs in hand finish.
for (const signal of ["SIGINT", "SIGTERM"])
  process.once(signal, () => worker.stop().catch(() => {}));
await worker.promise;
process.exit();
