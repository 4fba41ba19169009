import { type Check, ok, skipped } from "@roster/config/check";
import { env } from "@roster/config/env";

/** Through the exporter, which also reads OTEL_EXPORTER_OTLP_HEADERS. It sends a batch of no spans. */
async function checkCollector() {
  const endpoint = env().OTEL_EXPORTER_OTLP_ENDPOINT;
  if (!endpoint) return skipped("OTEL_EXPORTER_OTLP_ENDPOINT is not set");
  const { OTLPTraceExporter } = await import("@opentelemetry/exporter-trace-otlp-http");
  const exporter = new OTLPTraceExporter({ url: `${endpoint}/v1/traces`, timeoutMillis: 3000 });
  await new Promise<void>((resolve, reject) =>
    exporter.export([], ({ code, error }) =>
      code === 0 ? resolve() : reject(error ?? new Error("It did not take the request")),
    ),
  );
  return ok(`${new URL(endpoint).host} takes traces`);
}

export const telemetryCheck: Check = {
  name: "Telemetry",
  run: checkCollector,
  cure: "Check OTEL_EXPORTER_OTLP_HEADERS, and that OTEL_EXPORTER_OTLP_ENDPOINT is the HTTP port (usually 4318) without /v1/traces.",
};
