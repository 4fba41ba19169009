/** Decides what may leave the process. Libraries put URLs and messages into their spans, so theirs are rebuilt. */
import type { Attributes } from "@opentelemetry/api";
import type { ReadableSpan, TimedEvent } from "@opentelemetry/sdk-trace";

export const OWN_SCOPE = "app";

const FRAME = /^\s+at .*:\d+:\d+\)?$/;
const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

/** A request as Next.js reports it, under today's names. The route is a pattern, such as /org/[slug]. */
export function requestOf({ attributes }: ReadableSpan) {
  if (attributes["next.span_type"] !== "BaseServer.handleRequest") return undefined;
  return {
    "http.request.method": METHODS.find((each) => each === attributes["http.method"]) ?? "_OTHER",
    "http.route": attributes["http.route"],
    "http.response.status_code": attributes["http.status_code"],
  };
}

/** Next.js runs proxy.ts as a request of its own, which would count each page twice. */
export const isProxyPass = ({ attributes }: ReadableSpan) =>
  attributes["next.bubble"] === true || attributes["next.span_type"] === "Middleware.execute";

/** Work of Next.js that belongs to no request, such as loading a route ahead of time. */
export const isHousekeeping = (span: ReadableSpan) =>
  !span.parentSpanContext && "next.span_type" in span.attributes && !requestOf(span);

/** A message may quote anything. The log has it, under the same trace id. */
function withoutMessage({ name, time, attributes = {} }: TimedEvent): TimedEvent {
  const [type, message, stack] = ["type", "message", "stacktrace"].map((part) =>
    String(attributes[`exception.${part}`] ?? ""),
  ) as [string, string, string];
  const frames = stack
    .replace(message, "")
    .split("\n")
    .filter((line) => FRAME.test(line));
  return {
    name,
    time,
    attributes: {
      "exception.type": /^\w{1,60}$/.test(type) ? type : "Error",
      "exception.stacktrace": frames.join("\n"),
    },
  };
}

function describe(span: ReadableSpan): { name: string; attributes: Attributes } {
  const { name, attributes, instrumentationScope: scope } = span;
  if (scope.name === OWN_SCOPE) return { name, attributes };
  const request = requestOf(span);
  const route = request ? request["http.route"] : attributes["next.route"];
  const what = request?.["http.request.method"] ?? attributes["next.span_type"];
  // Better Auth names its spans after its endpoints and models.
  const fallback = scope.name === "better-auth" ? name : scope.name;
  return { name: [what ?? fallback, route].filter(Boolean).join(" "), attributes: request ?? {} };
}

export function cleanSpan(span: ReadableSpan): ReadableSpan {
  // Better Auth marks a wrong password as an error. A real fault also fails the use case or request.
  const mayFail = span.instrumentationScope.name !== "better-auth";
  return Object.assign(Object.create(span), {
    ...describe(span),
    status: { code: mayFail ? span.status.code : 0 },
    links: [],
    events: span.events.filter(({ name }) => mayFail && name === "exception").map(withoutMessage),
  });
}
