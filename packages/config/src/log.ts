import { type DestinationStream, pino } from "pino";
import { env } from "./env";
import { lazyPerProcess } from "./lazy";
import { currentRequest } from "./request-scope";
import { telemetry } from "./telemetry";

const SECRET_FIELDS = ["token", "password", "secret", "authorization", "cookie"];

/** Secrets also travel inside text, such as a URL quoted by an error message. */
function scrub(line: string) {
  return line
    .replace(/(token(?:=|%3D)|\/reset-password\/|Bearer )[\w.%-]+/gi, "$1[redacted]")
    .replace(/(:\/\/[^\s:/@"]*:)[^\s@"]+@/g, "$1[redacted]@");
}

export function createLogger(level: string, destination: DestinationStream = process.stdout) {
  return pino(
    {
      level,
      base: { pid: process.pid },
      mixin: () => ({
        requestId: currentRequest()?.id,
        traceId: telemetry()?.traceparent()?.slice(3, 35),
      }),
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      redact: {
        paths: SECRET_FIELDS.flatMap((field) => [field, `*.${field}`]),
        censor: "[redacted]",
      },
      hooks: { streamWrite: scrub },
    },
    destination,
  );
}

export const log = lazyPerProcess("log", () => createLogger(env().LOG_LEVEL));
