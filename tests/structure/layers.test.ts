import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "@roster/cli/paths";
import { expect, test } from "vitest";

// The linter refuses an import that package.json does not declare. This holds what it may declare.
const FEATURE = "any other feature";
const LAYERS = [
  ["ui", "messages", "config"],
  ["db", "outbound", "stripe-stand-in", "telemetry"],
  ["jobs", "cli"],
  ["email", "storage"],
  ["auth"],
  ["platform"],
  ["billing"],
  [FEATURE],
  ["api"],
  ["web", "worker"],
  ["testing"],
];

const layerOf = (name) =>
  LAYERS.findIndex((layer) => layer.includes(LAYERS.flat().includes(name) ? name : FEATURE));
const workspaces = ["apps", "packages"].flatMap((folder) =>
  readdirSync(join(ROOT, folder)).map((name) => [name, join(ROOT, folder, name)]),
);

test.each(workspaces)("%s depends only on lower layers", (name, folder) => {
  const { dependencies = {} } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const own = Object.keys(dependencies).flatMap((each) => /^@roster\/(.+)/.exec(each)?.[1] ?? []);
  expect(own.filter((each) => layerOf(each) >= layerOf(name))).toEqual([]);
});
