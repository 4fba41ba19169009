import { startLocalServer } from "../local-server";

const flat = (attributes = []) =>
  Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]]));

const isId = (id, bytes) => new RegExp(`^[0-9a-f]{${bytes * 2}}$`).test(id);

/** Takes OTLP over HTTP as JSON, and refuses what that specification says a collector refuses. */
export async function startCollector({ authorization } = {}) {
  const [bodies, spans, points] = [[], [], []];
  const server = await startLocalServer(({ method, url, headers, body }) => {
    if (headers.authorization !== authorization) return { status: 401, json: {} };
    if (!["/v1/traces", "/v1/metrics"].includes(url)) return { status: 404, json: {} };
    if (method !== "POST") return { status: 405, json: {} };
    if (headers["content-type"] !== "application/json") return { status: 415, json: {} };
    bodies.push(body.toString());
    const { resourceSpans = [], resourceMetrics = [] } = JSON.parse(body);
    for (const { resource, scopeSpans } of resourceSpans) {
      const service = flat(resource.attributes)["service.name"];
      for (const span of scopeSpans.flatMap((scope) => scope.spans)) {
        if (!isId(span.traceId, 16) || !isId(span.spanId, 8)) return { status: 400, json: {} };
        spans.push({ ...span, service, attributes: flat(span.attributes) });
      }
    }
    for (const { scopeMetrics } of resourceMetrics) {
      for (const { name, histogram, sum, gauge } of scopeMetrics.flatMap((scope) => scope.metrics))
        for (const point of (histogram ?? sum ?? gauge).dataPoints)
          points.push({ ...point, name, attributes: flat(point.attributes) });
    }
    return { json: {} };
  });

  /** The names from the trace's root down to this span. */
  function pathTo(span) {
    const parent = spans.find(({ spanId }) => spanId === span.parentSpanId);
    return [...(parent ? pathTo(parent) : []), span.name];
  }
  return { ...server, bodies, spans, points, pathTo };
}
