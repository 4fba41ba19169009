import { config } from "@roster/config";
import { SetupError } from "@roster/config/setup-error";

const HEAD = /^\s*---[^\S\n]*\n(.*?)\n\s*---[^\S\n]*(?:\n|$)(.*)/s;

/** Windows editors also save as UTF-16, with a mark, and in their own code page. */
function decode(bytes: Uint8Array) {
  if (bytes.includes(0)) {
    const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
    return new TextDecoder(isBigEndian ? "utf-16be" : "utf-16le").decode(bytes);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Streaming, since Node 20.19 otherwise reads it as Latin-1 and loses quotes and dashes.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}

/** `{product}`, and any number at the top of roster.config.ts, such as `{restoreWindowDays}`. */
function fillIn(text: string) {
  const values: Record<string, unknown> = config;
  return text.replace(/\{(\w+)\}/g, (whole, name: string) => {
    if (name === "product") return config.name;
    return typeof values[name] === "number" ? String(values[name]) : whole;
  });
}

export function parseDocument(bytes: Uint8Array, file: string) {
  const [, head = "", body = ""] = HEAD.exec(decode(bytes).replace(/\r\n?/g, "\n")) ?? [];
  const field = (name: string) =>
    new RegExp(`^\\s*${name}[^\\S\\n]*:(.*)$`, "im")
      .exec(head)?.[1]
      ?.trim()
      .replace(/^["']|["']$/g, "");
  const version = field("version");
  if (!version)
    throw new SetupError(
      `packages/legal/documents/${file} must start with a line such as "version: 1", between two lines of "---".`,
    );
  return { version, isTemplate: /^true$/i.test(field("template") ?? ""), markdown: fillIn(body) };
}
