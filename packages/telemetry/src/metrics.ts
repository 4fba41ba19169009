import { OTLPMetricExporter } from "@opentelemetry/exporter-metrics-otlp-http";
import type { Resource } from "@opentelemetry/resources";
import { MeterProvider, PeriodicExportingMetricReader } from "@opentelemetry/sdk-metrics";
import { env } from "@roster/config/env";
import type { Telemetry } from "@roster/config/telemetry";
import { OWN_SCOPE } from "./clean-span";

const SECONDS = {
  unit: "s",
  advice: {
    explicitBucketBoundaries: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 60, 600],
  },
};

function byName<Instrument>(create: (name: string) => Instrument) {
  const made = new Map<string, Instrument>();
  return (name: string) => {
    const instrument = made.get(name) ?? create(name);
    made.set(name, instrument);
    return instrument;
  };
}

/** The provider is not the global one, so no library can add a metric with labels of its own. */
export function startMetrics(resource: Resource): Omit<Telemetry, "inSpan" | "traceparent"> {
  const { OTEL_EXPORTER_OTLP_ENDPOINT: endpoint, OTEL_METRIC_EXPORT_INTERVAL: interval } = env();
  const reader = new PeriodicExportingMetricReader({
    exporter: new OTLPMetricExporter({ url: `${endpoint}/v1/metrics` }),
    exportIntervalMillis: interval,
  });
  const provider = new MeterProvider({ resource, readers: [reader] });
  const meter = provider.getMeter(OWN_SCOPE);
  const counter = byName((name) => meter.createCounter(name));
  const histogram = byName((name) => meter.createHistogram(name, SECONDS));
  return {
    count: (metric, attributes) => counter(metric).add(1, attributes),
    time: (metric, seconds, attributes) => histogram(metric).record(seconds, attributes),
    watch: (metric, read) =>
      meter.createObservableGauge(metric).addCallback(async (result) => {
        for (const [value, attributes] of await read()) result.observe(value, attributes);
      }),
    flush: () => provider.forceFlush(),
  };
}
