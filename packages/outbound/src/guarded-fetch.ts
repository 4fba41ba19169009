import { lookup } from "node:dns";
import { isIP, type LookupFunction } from "node:net";
import { env } from "@roster/config/env";
import { lazy } from "@roster/config/lazy";
import { Agent, buildConnector, fetch, type RequestInit } from "undici";
import { isAllowedDestination } from "./destination";

const TIMEOUT_MS = 15_000;
const MOST_RESPONSE_BYTES = 2 ** 20;

const refusal = (host: string) => new Error(`${host} is not a public address`);
const isAllowed = (ip: string) => isAllowedDestination(ip, env().OUTBOUND_ALLOWED_RANGES);

/** The socket gets exactly the addresses that were checked, so a name cannot change in between. */
const guardedLookup: LookupFunction = (host, options, done) =>
  lookup(host, { ...options, all: true }, (error, found) => {
    if (error) return done(error, "");
    const allowed = found.filter(({ address }) => isAllowed(address));
    if (!allowed[0]) return done(refusal(host), "");
    return options.all ? done(null, allowed) : done(null, allowed[0].address, allowed[0].family);
  });

const dispatcher = lazy(() => {
  const connect = buildConnector({ lookup: guardedLookup });
  return new Agent({
    maxResponseSize: MOST_RESPONSE_BYTES,
    // A literal address is never looked up, so it is checked here.
    connect: (target, done) =>
      isIP(target.hostname) && !isAllowed(target.hostname)
        ? done(refusal(target.hostname), null)
        : connect(target, done),
  });
});

/** `fetch` for URLs that customers supply: public addresses only, no redirects, a time limit. */
export async function guardedFetch(url: string | URL, init?: RequestInit) {
  try {
    return await fetch(url, {
      ...init,
      redirect: "manual",
      signal: AbortSignal.timeout(TIMEOUT_MS),
      dispatcher: dispatcher(),
    });
  } catch (error) {
    // "fetch failed" says nothing. Its cause does.
    const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    throw new Error(cause.message || cause.code, { cause });
  }
}
