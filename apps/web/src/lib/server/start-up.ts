import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage, ServerResponse } from "node:http";
import { checkEnv } from "@roster/config/env";
import { keepMemorySmall } from "@roster/config/memory";
import { stopLiveUpdates } from "@roster/db/live";
import { recordLastHop } from "./last-hop";

checkEnv();
keepMemorySmall();

function drain() {
  stopLiveUpdates();
  // Node only closes the connections that are idle now. A busy one would go on taking requests.
  subscribe("http.server.request.start", (event) => {
    (event as { response: ServerResponse }).response.shouldKeepAlive = false;
  });
}
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, drain);

subscribe("http.server.request.start", (event) =>
  recordLastHop((event as { request: IncomingMessage }).request),
);
