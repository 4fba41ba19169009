import { schemaChanges } from "../migrations/diff";
import { readSchemaFiles } from "../migrations/files";
import { nextMigrationName } from "../migrations/write";
import { modelsIn, schemaPath } from "../schema-files";
import type { Draft } from "./draft";
import { editModel, planOtherEnds, withLine } from "./other-ends";
import { type Blueprint, render } from "./templates";

const PARENT_KEY = "@@unique([organizationId, id])";

export async function planDatabase(draft: Draft, blueprint: Blueprint) {
  const { file, folder } = blueprint.names;
  const before = readSchemaFiles();
  const files = [...before.map(({ path }) => path), `${file}.prisma`];
  const paths = files.map(schemaPath);
  planOtherEnds(draft, paths);
  if (blueprint.parent) {
    editModel(draft, paths, blueprint.parent.Thing, (body) =>
      body.includes(PARENT_KEY) ? body : withLine(PARENT_KEY)(body),
    );
  }
  const after = files.map((path) => ({ path, content: draft.read(schemaPath(path)) }));
  // Prisma would clear the whole key, and the organization must stay.
  const tables = (await schemaChanges(before, after)).replace(
    /FOREIGN KEY \("organizationId", ("\w+")\) .* ON DELETE SET NULL/g,
    "$& ($1)",
  );
  const parentTable = after
    .flatMap(({ content }) => modelsIn(content))
    .find(({ name }) => name === blueprint.parent?.Thing)?.table;
  draft.create(
    `prisma/migrations/${nextMigrationName(`add_${folder}`)}/migration.sql`,
    `${tables}\n${render("policies.sql.template", blueprint, { parentTable })}`,
  );
}
