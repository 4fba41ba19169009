import { env } from "@roster/config/env";
import { getIP } from "better-auth/api";

/**
 * The client is the last address in X-Forwarded-For that is not a trusted proxy. The web server
 * appends the socket's address to that header, so whatever a client wrote there is never reached.
 */
export function ipAddressOptions() {
  // With an empty list Better Auth gives up on a header of several entries. Nobody is 0.0.0.0.
  return { trustedProxies: ["0.0.0.0", ...env().TRUSTED_PROXIES] };
}

export function clientAddress(headers: Headers) {
  return getIP(headers, { advanced: { ipAddress: ipAddressOptions() } }) ?? "unknown";
}
