import { readdirSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "@roster/config/setup-error";
import { FEATURE_LIST, installedFeatures } from "../features/list";
import { schemaChanges } from "../migrations/diff";
import { HELD_BACK, readSchemaFiles } from "../migrations/files";
import { nextMigrationName } from "../migrations/write";
import { exists, ROOT } from "../paths";
import { modelsIn, schemaPath } from "../schema-files";
import { Draft } from "./draft";

interface Manifest {
  dependencies?: Record<string, string>;
  roster?: {
    /** What is the feature's, outside its package and its folder in the web app. */
    files?: string[];
    /** Printed when it is removed. */
    note?: string;
  };
}

const manifestOf = (draft: Draft, folder: string): Manifest =>
  JSON.parse(draft.read(`${folder}/package.json`));

function planManifests(draft: Draft, feature: string) {
  const name = `@roster/${feature}`;
  const users = ["apps", "packages"]
    .flatMap((group) => readdirSync(join(ROOT, group)).map((each) => `${group}/${each}`))
    .filter((folder) => exists(`${folder}/package.json`) && !draft.removed.includes(folder))
    .filter((folder) => manifestOf(draft, folder).dependencies?.[name]);
  const needing = installedFeatures().filter((other) => users.includes(`packages/${other}`));
  if (needing.length > 0) {
    throw new SetupError(
      `${feature} is needed by ${needing.join(" and ")}. To remove them together, add: ${needing.join(" ")}`,
    );
  }
  for (const folder of users)
    draft.editJson(`${folder}/package.json`, (manifest) => delete manifest.dependencies[name]);
}

/** Takes the other ends of its relations out of the models that stay. Returns the SQL that drops it. */
async function planSchema(draft: Draft) {
  const before = readSchemaFiles();
  const staying = before.filter(({ path }) => !draft.removed.includes(schemaPath(path)));
  const models = before
    .filter((file) => !staying.includes(file))
    .flatMap(({ content }) => modelsIn(content));
  if (models.length === 0) return "";

  const names = models.map(({ name }) => name).join("|");
  const field = new RegExp(`^( *///.*\\n)* +\\w+ +(${names})\\b.*\\n`, "gm");
  for (const { path, content } of staying) {
    const key = content.match(field)?.find((line) => line.includes("fields:"));
    if (key)
      throw new SetupError(`${schemaPath(path)} still refers to it. Take this out first:\n${key}`);
    draft.edit(schemaPath(path), (schema) => schema.replace(field, ""));
  }
  const after = staying.map(({ path }) => ({ path, content: draft.read(schemaPath(path)) }));
  // Dropping a table fires no trigger, and its files would stay.
  const erasing = models
    .filter(({ body }) => /\sStoredFile\b/.test(body))
    .map(({ table }) => `DELETE FROM "${table}";\n\n`);
  // With the policies and functions that read it.
  const dropping = (await schemaChanges(before, after)).replace(
    /^(DROP TABLE .*);/gm,
    "$1 CASCADE;",
  );
  return erasing.join("") + dropping;
}

/** Returns what its author has to say about its removal. */
function planFiles(draft: Draft, feature: string) {
  const folder = `packages/${feature}`;
  const { files = [], note } = manifestOf(draft, folder).roster ?? {};
  for (const path of [folder, `apps/web/src/features/${feature}`, ...files]) draft.remove(path);
  draft.edit(FEATURE_LIST, (list) =>
    list.replace(new RegExp(`^ *${feature} *(#.*)?(\\r?\\n|$)`, "gm"), ""),
  );
  return note ?? [];
}

export async function planRemoval(features: string[]) {
  const draft = new Draft();
  const notes = features.flatMap((feature) => planFiles(draft, feature));
  for (const feature of features) planManifests(draft, feature);
  const label = `remove_${features.join("_")}`.slice(0, 200);

  // Triggers that would go on queueing a feature's jobs must end now. Its rows can wait.
  const switchingOff = features
    .map((feature) => `packages/${feature}/remove.sql`)
    .flatMap((path) => (exists(path) ? draft.read(path) : []))
    .join("\n");
  if (switchingOff)
    draft.create(`prisma/migrations/${nextMigrationName(label)}/migration.sql`, switchingOff);
  const dropping = await planSchema(draft);
  const heldBack = dropping && `prisma/migrations/${nextMigrationName(`${label}_data`)}`;
  if (heldBack) draft.create(`${heldBack}/migration.sql`, `${HELD_BACK}\n\n${dropping}`);
  return { draft, changesDatabase: Boolean(switchingOff || heldBack), heldBack, notes };
}
