import { config } from "@roster/config";
import { SetupError } from "@roster/config/setup-error";

const HEAD = /^\s*---[^\S\n]*\n(.*?)\n\s*---[^\S\n]*(?:\n|$)(.*)/s;

/** Windows editors also save as UTF-16, and in their own code page. */
function encodingOf(bytes: Uint8Array) {
  if (bytes[0] === 0xfe || bytes[0] === 0) return "utf-16be";
  if (bytes[0] === 0xff || bytes[1] === 0) return "utf-16le";
  // One letter that reads as UTF-8 outweighs a stray byte.
  return /[^\p{ASCII}\ufffd]/u.test(new TextDecoder().decode(bytes)) ? "utf-8" : "windows-1252";
}

function decode(bytes: Uint8Array) {
  // Streaming, since Node 20.19 otherwise reads that code page as Latin-1 and loses quotes and dashes.
  return new TextDecoder(encodingOf(bytes))
    .decode(bytes, { stream: true })
    .replaceAll("\0", "")
    .replace(/\r\n?/g, "\n")
    .replace(/^(#+|[-*]|\d+\.)\u00a0/gm, "$1 ");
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
  const [, head = "", body = ""] = HEAD.exec(decode(bytes)) ?? [];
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
