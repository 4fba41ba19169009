import { schemaChanges } from "../migrations/diff";
import { readSchemaFiles } from "../migrations/files";
import { nextMigrationName } from "../migrations/write";
import type { Draft } from "./draft";
import { type Blueprint, render } from "./templates";

/** Adds lines to a model, after its fields. `prisma format` then puts each in its place. */
function addToModel(draft: Draft, model: string, linesFor: (body: string) => string[]) {
  const pattern = new RegExp(`^model ${model} \\{[^]*?(?=^\\})`, "m");
  const { path } = readSchemaFiles().find(({ content }) => pattern.test(content)) ?? {};
  draft.edit(`prisma/schema/${path}`, (schema) =>
    schema.replace(pattern, (body) => {
      const lines = linesFor(body).map((line) => `\n  ${line}`);
      return body.replace(/(\r?\n)+(?= {2}@@|$)/, (gap) => lines.join("") + gap);
    }),
  );
}

/** Prisma wants each relation named at both ends. */
function planOtherEnds(draft: Draft, { names: { Thing, things }, fields, parent }: Blueprint) {
  const otherEnds = (type: string) =>
    fields
      .filter((field) => field.type === type)
      .map(({ name, Name }) => `${things}By${Name} ${Thing}[] @relation("${Thing}.${name}")`);

  addToModel(draft, "Organization", () => [`${things} ${Thing}[]`]);
  addToModel(draft, "Member", () => [
    `${things} ${Thing}[] @relation("${Thing}.owner")`,
    ...otherEnds("member"),
  ]);
  if (otherEnds("file").length > 0) addToModel(draft, "StoredFile", () => otherEnds("file"));
  if (!parent) return;
  const unique = "@@unique([organizationId, id])";
  addToModel(draft, parent.Thing, (body) => [
    `${things} ${Thing}[]`,
    ...(body.includes(unique) ? [] : [unique]),
  ]);
}

export async function planDatabase(draft: Draft, blueprint: Blueprint) {
  planOtherEnds(draft, blueprint);
  const { file, folder } = blueprint.names;
  const before = readSchemaFiles();
  const after = [...before.map(({ path }) => path), `${file}.prisma`].map((path) => ({
    path,
    content: draft.read(`prisma/schema/${path}`),
  }));
  // Prisma would clear the whole key, and the organization must stay.
  const tables = (await schemaChanges(before, after)).replace(
    /FOREIGN KEY \("organizationId", ("\w+")\) .* ON DELETE SET NULL/g,
    "$& ($1)",
  );
  draft.create(
    `prisma/migrations/${nextMigrationName(`add_${folder}`)}/migration.sql`,
    `${tables}\n${render("policies.sql.template", blueprint)}`,
  );
}
