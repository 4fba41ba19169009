/** Imported only when OTEL_EXPORTER_OTLP_ENDPOINT is set. */
import { randomUUID } from "node:crypto";
import { DiagLogLevel, diag } from "@opentelemetry/api";
import {
  defaultResource,
  detectResources,
  envDetector,
  resourceFromAttributes,
} from "@opentelemetry/resources";
import { config } from "@roster/config";
import { log } from "@roster/config/log";
import { telemetrySlot } from "@roster/config/telemetry";
import { startMetrics } from "./metrics";
import { startTraces } from "./traces";

const QUIET_MS = 60_000;
const LONGEST_FLUSH_MS = 3000;

/** A collector that is down fails every export, and must not flood the log. */
function logExportFailures() {
  let quietUntil = 0;
  const ignore = () => {};
  function error(message: string) {
    if (Date.now() < quietUntil) return;
    quietUntil = Date.now() + QUIET_MS;
    log().warn(
      `Telemetry could not be sent. \`npm run doctor\` says why. ${message.slice(0, 200)}`,
    );
  }
  const logger = { error, warn: ignore, info: ignore, debug: ignore, verbose: ignore };
  diag.setLogger(logger, DiagLogLevel.ERROR);
}

export function startTelemetry(process: "web" | "worker") {
  if (telemetrySlot().running) return;
  logExportFailures();
  const service = {
    "service.name": `${config.name.toLowerCase().replace(/\s+/g, "-")}-${process}`,
    "service.instance.id": randomUUID(),
  };
  const resource = defaultResource()
    .merge(resourceFromAttributes(service))
    .merge(detectResources({ detectors: [envDetector] }));
  const metrics = startMetrics(resource);
  const traces = startTraces(resource, metrics.time);
  async function flush() {
    const tooLate = new Promise((resolve) => setTimeout(resolve, LONGEST_FLUSH_MS).unref());
    await Promise.race([Promise.allSettled([traces.flush(), metrics.flush()]), tooLate]);
  }
  telemetrySlot().running = { ...metrics, ...traces, flush };
}
