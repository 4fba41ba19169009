import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage, ServerResponse } from "node:http";
import { checkEnv } from "@roster/config/env";
import { keepMemorySmall } from "@roster/config/memory";
import { stopLiveUpdates } from "@roster/db/live";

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

// Next.js hides the socket, and fills in X-Forwarded-For only when the client sent none. Appending
// the socket's address, as a proxy would, gives the rate limits one entry that cannot be forged.
subscribe("http.server.request.start", (event) => {
  const { headers, socket } = (event as { request: IncomingMessage }).request;
  headers["x-forwarded-for"] = [headers["x-forwarded-for"], socket.remoteAddress ?? "unknown"]
    .filter(Boolean)
    .join(", ");
});
