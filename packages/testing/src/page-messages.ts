import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { WEB_DIR } from "@roster/cli/paths";
import { messagesFor } from "@roster/messages";
import { routeFiles } from "./routes";

const SOURCE = join(WEB_DIR, "src");
const read = (file) => readFileSync(file, "utf8");
const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

function importsOf(file) {
  const text = read(file).replace(/import type [^;]+;/g, "");
  return captures(text, /(?:from |import\()"((?:@|\.\.?)\/[^"]+)"/g)
    .map((name) => (name.startsWith("@") ? join(SOURCE, name.slice(2)) : join(dirname(file), name)))
    .flatMap((path) => [`${path}.ts`, `${path}.tsx`].filter(existsSync));
}

const shippedBySlot = (file) => (file.includes("/slots/") ? namespacesShipped(file) : []);

/** The namespaces that the client components under a page or layout read. */
export function namespacesUsed(entry) {
  const used = new Set();
  const seen = new Set();
  (function visit(file, isUnderClient, shippedBelow) {
    const text = read(file);
    const isClient = isUnderClient || text.startsWith('"use client"');
    if (seen.has(file + isClient) || text.startsWith('"use server"')) return;
    seen.add(file + isClient);
    // What fills a slot ships its own.
    const shipped = file === entry ? [] : [...shippedBelow, ...shippedBySlot(file)];
    const patterns = [/useTranslations\(\s*["`](\w+)/g, /useMessages\(\)\.(\w+)/g];
    if (text.includes("useTranslations()")) patterns.push(/["`](\w+)\.[\w$]/g);
    for (const name of isClient ? patterns.flatMap((pattern) => captures(text, pattern)) : [])
      if (name in messagesFor("en") && !shipped.includes(name)) used.add(name);
    for (const next of importsOf(file)) visit(next, isClient, shipped);
  })(entry, false, []);
  return [...used].sort();
}

export const namespacesShipped = (file) =>
  JSON.parse(
    /(?:with|pick)Messages\([^[]*(\[[^\]]*\])/.exec(read(file))?.[1].replace(/,\s*]/, "]") ?? "[]",
  );

export function namespacesInherited(file) {
  return routeFiles()
    .filter(
      (layout) =>
        layout !== file && layout.endsWith("layout.tsx") && file.startsWith(`${dirname(layout)}/`),
    )
    .flatMap(namespacesShipped);
}
