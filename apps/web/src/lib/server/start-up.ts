import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage, ServerResponse } from "node:http";
import { checkEnv, env } from "@roster/config/env";
import { keepMemorySmall } from "@roster/config/memory";
import { telemetry } from "@roster/config/telemetry";
import { stopLiveUpdates } from "@roster/db/live";
import { recordLastHop } from "./last-hop";

checkEnv();
keepMemorySmall();
if (env().OTEL_EXPORTER_OTLP_ENDPOINT)
  (await import("@roster/telemetry/start")).startTelemetry("web");

function drain() {
  stopLiveUpdates();
  telemetry()?.flush();
  // Node only closes the connections that are idle now. A busy one would go on taking requests.
  subscribe("http.server.request.start", (event) => {
    (event as { response: ServerResponse }).response.shouldKeepAlive = false;
  });
}
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, drain);

subscribe("http.server.request.start", (event) =>
  recordLastHop((event as { request: IncomingMessage }).request),
);
