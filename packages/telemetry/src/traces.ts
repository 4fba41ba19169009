import { context, ROOT_CONTEXT, SpanKind, SpanStatusCode, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { OTLPTraceExporter } from "@opentelemetry/exporter-trace-otlp-http";
import type { Resource } from "@opentelemetry/resources";
import {
  BatchSpanProcessor,
  createAlwaysRecordSampler,
  ParentBasedSampler,
  type ReadableSpan,
  TraceIdRatioBasedSampler,
  TracerProvider,
} from "@opentelemetry/sdk-trace";
import { env } from "@roster/config/env";
import type { Attributes, Telemetry } from "@roster/config/telemetry";
import { cleanSpan, isHousekeeping, isProxyPass, OWN_SCOPE, requestOf } from "./clean-span";

const KINDS = { client: SpanKind.CLIENT, consumer: SpanKind.CONSUMER };

function continuing(traceparent: string) {
  const [, traceId = "", spanId = "", flags = ""] = traceparent.split("-");
  const traceFlags = Number.parseInt(flags, 16);
  return trace.setSpanContext(ROOT_CONTEXT, { traceId, spanId, traceFlags, isRemote: true });
}

/** No propagator is set: a visitor's headers could choose our trace ids, and carry text into them. */
export function startTraces(resource: Resource, time: Telemetry["time"]) {
  const { OTEL_EXPORTER_OTLP_ENDPOINT: endpoint, OTEL_TRACES_SAMPLER_ARG: share } = env();

  class CleaningProcessor extends BatchSpanProcessor {
    override onEnd(span: ReadableSpan) {
      if (isProxyPass(span) || isHousekeeping(span)) return;
      const request = requestOf(span);
      const seconds = span.duration[0] + span.duration[1] / 1e9;
      if (request) time("http.server.request.duration", seconds, request as Attributes);
      if (span.spanContext().traceFlags) super.onEnd(cleanSpan(span));
    }
  }

  const exporter = new OTLPTraceExporter({ url: `${endpoint}/v1/traces` });
  const provider = new TracerProvider({
    resource,
    // What is not sent is still timed.
    sampler: createAlwaysRecordSampler(
      new ParentBasedSampler({ root: new TraceIdRatioBasedSampler(share) }),
    ),
    spanProcessors: [
      new CleaningProcessor({ exporter, scheduledDelayMillis: 1000, maxQueueSize: 20_000 }),
    ],
  });
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  trace.setGlobalTracerProvider(provider);
  const tracer = provider.getTracer(OWN_SCOPE);

  const inSpan: Telemetry["inSpan"] = (name, work, options = {}) => {
    const { attributes, kind, parent, refusalIn, metric } = options;
    const from = parent ? continuing(parent) : context.active();
    return tracer.startActiveSpan(
      name,
      { attributes, kind: kind && KINDS[kind] },
      from,
      async (span) => {
        const startedAt = performance.now();
        let outcome = "ok";
        try {
          return await work();
        } catch (error) {
          outcome = refusalIn?.(error) ?? "error";
          if (outcome === "error") {
            span.setStatus({ code: SpanStatusCode.ERROR });
            if (error instanceof Error) span.recordException(error);
          }
          throw error;
        } finally {
          span.setAttribute("outcome", outcome).end();
          if (metric)
            time(metric, (performance.now() - startedAt) / 1000, { ...attributes, outcome });
        }
      },
    );
  };

  function traceparent() {
    const span = trace.getActiveSpan()?.spanContext();
    return span && `00-${span.traceId}-${span.spanId}-0${span.traceFlags & 1}`;
  }

  return { inSpan, traceparent, flush: () => provider.forceFlush() };
}
