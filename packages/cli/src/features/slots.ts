/**
 * A page offers a slot by importing `@/generated/slots/<name>`, and a feature fills it with
 * `features/<feature>/slots/<name>.tsx`. Each slot is a file, so a page loads only its own.
 */
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "@roster/config/setup-error";
import { exists, ROOT } from "../paths";

const SOURCE = "apps/web/src";
const GENERATED = `${SOURCE}/generated/slots`;

export function offeredSlots() {
  const names = readdirSync(join(ROOT, SOURCE), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".tsx"))
    .flatMap((path) => [
      ...readFileSync(join(ROOT, SOURCE, path), "utf8").matchAll(
        /"@\/generated\/slots\/([\w-]+)"/g,
      ),
    ]);
  return [...new Set(names.map(([, name]) => String(name)))];
}

function slotCode(name: string, features: string[]) {
  const fills = features.map((_, index) => `Fill${index}`);
  const imports = features.map(
    (feature, index) => `import ${fills[index]} from "@/features/${feature}/slots/${name}";\n`,
  );
  const props = [
    "Record<string, unknown>",
    ...fills.map((fill) => `ComponentProps<typeof ${fill}>`),
  ];
  return `import type { ComponentProps } from "react";
${imports.join("")}export function Slot(props: ${props.join(" & ")}) {
  return <>${fills.map((fill) => `<${fill} {...props} />`).join("")}</>;
}`;
}

export function slotFiles(features: string[]) {
  const fillers = new Map(offeredSlots().map((name) => [name, [] as string[]]));
  for (const feature of features) {
    const folder = `${SOURCE}/features/${feature}/slots`;
    for (const file of exists(folder) ? readdirSync(join(ROOT, folder)) : []) {
      if (!file.endsWith(".tsx")) continue;
      const filled = fillers.get(file.replace(".tsx", ""));
      if (!filled) {
        const known = [...fillers.keys()].join(", ");
        throw new SetupError(`No page has a slot for ${folder}/${file}. The slots are: ${known}.`);
      }
      filled.push(feature);
    }
  }
  return Object.fromEntries(
    [...fillers].map(([name, filling]) => [`${GENERATED}/${name}.tsx`, slotCode(name, filling)]),
  );
}

/** The file of a slot that is gone would go on importing what filled it. */
export function deleteSlotsExcept(current: string[]) {
  for (const name of exists(GENERATED) ? readdirSync(join(ROOT, GENERATED)) : []) {
    const path = `${GENERATED}/${name}`;
    if (!current.includes(path)) rmSync(join(ROOT, path), { force: true });
  }
}
