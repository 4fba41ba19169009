/** What the code tells of its work. It does nothing until `@roster/telemetry` has been started. */
import { lazyPerProcess } from "./lazy";

/** Names from the code, and numbers. Never a token, an address or anything that a user wrote. */
export type Attributes = Record<string, string | number | boolean>;

export interface SpanOptions {
  attributes?: Attributes;
  kind?: "client" | "consumer";
  /** A W3C traceparent, for work that another process began. */
  parent?: string;
  /** Names an error that is an answer rather than a fault. */
  refusalIn?(error: unknown): string | undefined;
  /** Also records the time in this histogram, by `attributes` and outcome. */
  metric?: string;
}

export interface Telemetry {
  inSpan<Result>(name: string, work: () => Promise<Result>, options?: SpanOptions): Promise<Result>;
  /** Of the span that is under way, if one is. */
  traceparent(): string | undefined;
  count(metric: string, attributes: Attributes): void;
  time(metric: string, seconds: number, attributes: Attributes): void;
  /** `read` is called before each export. */
  watch(metric: string, read: () => Promise<[value: number, Attributes][]>): void;
  flush(): Promise<void>;
}

export const telemetrySlot = lazyPerProcess<{ running?: Telemetry }>("telemetry", () => ({}));

export const telemetry = () => telemetrySlot().running;

export const inSpan: Telemetry["inSpan"] = (name, work, options) =>
  telemetry()?.inSpan(name, work, options) ?? work();
