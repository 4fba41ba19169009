import { readdirSync } from "node:fs";
import { join } from "node:path";
import { PERMISSIONS } from "@roster/config/roles";
import { SetupError } from "@roster/config/setup-error";
import { FEATURE_LIST } from "../features/list";
import { readSchemaFiles } from "../migrations/files";
import { exists, ROOT } from "../paths";
import { schemaPath } from "../schema-files";
import { Draft } from "./draft";
import { planDatabase } from "./plan-database";
import { type Blueprint, renderFolder } from "./templates";

const PAGES = "apps/web/src/app/org/[slug]";

/** The English catalogs: the core's, by namespace, and each feature's. */
function readCatalogs(draft: Draft) {
  const read = (path: string) => JSON.parse(draft.read(`packages/${path}`));
  const core = readdirSync(join(ROOT, "packages/messages/en"))
    .filter((file) => file.endsWith(".json"))
    .map((file) => ({ [file.replace(".json", "")]: read(`messages/en/${file}`) }));
  const features = readdirSync(join(ROOT, "packages"))
    .filter((name) => exists(`packages/${name}/messages/en.json`))
    .map((name) => read(`${name}/messages/en.json`));
  return [...core, ...features];
}

function assertFree({ names: { thing, things, Thing, folder } }: Blueprint, draft: Draft) {
  const schema = readSchemaFiles()
    .map(({ content }) => content)
    .join("\n");
  const catalogs = readCatalogs(draft);
  const routers = readdirSync(join(ROOT, "packages"))
    .map((name) => `packages/${name}/src/router.ts`)
    .filter(exists)
    .map(
      (path) =>
        /^export const router = (\{.*\}|\{$[\s\S]*?^\});/m.exec(draft.read(path))?.[1] ?? "",
    );
  const uses = {
    "a model or table": new RegExp(`^(model|enum) ${Thing} |@@map\\("${Thing}"\\)`, "im").test(
      schema,
    ),
    "a permission": PERMISSIONS.some((permission) => permission.startsWith(`${thing}:`)),
    "a package": exists(`packages/${folder}`),
    "a folder of the web app": exists(`apps/web/src/features/${folder}`),
    "a part of the router": routers.some((router) =>
      new RegExp(`^(  |\\{ |\\{[^{]*, )${things}\\b`, "m").test(router),
    ),
    "a page": catalogs.some((catalog) => catalog[things] || catalog.shell?.pages?.[things]),
    "an audit action": catalogs.some((catalog) =>
      Object.keys(catalog.audit?.actions ?? {}).some((action) => action.startsWith(`${thing}_`)),
    ),
  };
  const [use] = Object.entries(uses).find(([, isTaken]) => isTaken) ?? [];
  if (use) throw new SetupError(`The name is taken: "${thing}" is already ${use}.`);
}

function planFiles(draft: Draft, blueprint: Blueprint, folder: string, more?: object) {
  for (const { path, content } of renderFolder(folder, blueprint, more))
    draft.create(path, content);
}

const sorted = (dependencies: object) => Object.fromEntries(Object.entries(dependencies).sort());

/** `ownedFiles` are what `npm run remove` deletes besides the package and its folder in the web app. */
function planPackage(draft: Draft, blueprint: Blueprint, ownedFiles: string[], more: string[]) {
  const { folder } = blueprint.names;
  const versions = JSON.parse(draft.read("packages/auth/package.json")).dependencies;
  const dependencies = ["@roster/auth", "@roster/config", "@roster/db", "zod", ...more]
    .sort()
    .map((name) => [name, versions[name] ?? "*"]);
  planFiles(draft, blueprint, "package", {
    ownedFiles,
    dependencies: Object.fromEntries(dependencies),
  });
  draft.edit(FEATURE_LIST, (list) => `${list.trimEnd()}\n${folder}\n`);
  draft.editJson("apps/web/package.json", (manifest) => {
    manifest.dependencies = sorted({ ...manifest.dependencies, [`@roster/${folder}`]: "*" });
  });
}

/** A package with no table and no page, for hooks and jobs. */
export function planBareFeature(blueprint: Blueprint) {
  const draft = new Draft();
  planPackage(draft, blueprint, [], []);
  planFiles(draft, blueprint, "bare");
  return draft;
}

export async function planFeature(blueprint: Blueprint) {
  const { names, fields, parent } = blueprint;
  const draft = new Draft();
  assertFree(blueprint, draft);

  const schema = schemaPath(`${names.file}.prisma`);
  if (!parent) {
    planPackage(draft, blueprint, [schema, `${PAGES}/${names.folder}`], ["lucide-react"]);
    planFiles(draft, blueprint, "root");
  } else {
    const page = parent.hasSlot ? [] : [`${PAGES}/${parent.folder}/[id]/${names.folder}`];
    planPackage(draft, blueprint, [schema, ...page], [`@roster/${parent.folder}`]);
    planFiles(draft, blueprint, "child");
    planFiles(draft, blueprint, parent.hasSlot ? "child-in-slot" : "child-on-page");
  }
  planFiles(draft, blueprint, "rows");
  for (const field of fields.filter(({ type }) => type === "file"))
    planFiles(draft, blueprint, "file-field", { field, fieldFile: field.kebab });
  await planDatabase(draft, blueprint);
  return draft;
}
