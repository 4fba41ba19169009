import { checkEnv, env } from "@roster/config/env";
import { log } from "@roster/config/log";
import { keepMemorySmall } from "@roster/config/memory";
import { telemetry } from "@roster/config/telemetry";
import { classifyFailure } from "@roster/db";
import { retryHeldMail } from "@roster/email/holds";
import { startWorker } from "./worker";

checkEnv();
keepMemorySmall();
if (env().OTEL_EXPORTER_OTLP_ENDPOINT)
  (await import("@roster/telemetry/start")).startTelemetry("worker");

// graphile-worker does not await the query that releases a job. If that is lost with the database,
// the job's lease runs out and it is run again, so there is no reason to end the process.
process.on("unhandledRejection", (err) => {
  if (classifyFailure(err) !== "unavailable") throw err;
  log().warn({ err }, "A job could not be released");
});
// The restart may be what mends it.
await retryHeldMail();
const worker = await startWorker();
log().debug("The worker is running");

// Stopping lets the jobs in hand finish.
for (const signal of ["SIGINT", "SIGTERM"])
  process.once(signal, () => worker.stop().catch(() => {}));
await worker.promise;
await telemetry()?.flush();
process.exit();
