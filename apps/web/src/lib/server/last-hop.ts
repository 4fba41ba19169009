import type { IncomingMessage } from "node:http";
import { env } from "@roster/config/env";
import { log } from "@roster/config/log";
import { VERCEL_EDGE } from "@roster/config/vercel";
import { isAllowedDestination as isPublicOrWithin } from "@roster/outbound/destination";

let hasWarned = false;

function warnOfUntrustedProxy({ headers }: IncomingMessage, hop: string) {
  // Next.js passes the header on when it calls itself for an action, and marks those requests.
  const mayBeOwn = headers.rsc || headers["next-action"];
  if (hasWarned || !headers["x-forwarded-for"] || mayBeOwn) return;
  // Anyone on the internet can send the header, and must not be recommended as a proxy.
  if (isPublicOrWithin(hop, env().TRUSTED_PROXIES)) return;
  hasWarned = true;
  log().warn(`Visitors come through ${hop} and share its rate limits. Add it to TRUSTED_PROXIES.`);
}

/**
 * Next.js hides the socket, and fills in X-Forwarded-For only when the client sent none. Appending
 * the socket's address, as a proxy would, gives the rate limits one entry that cannot be forged.
 */
export function recordLastHop(request: IncomingMessage) {
  const { headers, socket } = request;
  const hop = env().isOnVercel ? VERCEL_EDGE : socket.remoteAddress;
  if (hop) warnOfUntrustedProxy(request, hop);
  headers["x-forwarded-for"] = [headers["x-forwarded-for"], hop ?? "unknown"]
    .filter(Boolean)
    .join(", ");
}
