/**
 * Prisma wants each relation named at both ends, and one end is often in a model of the core. Its
 * formatter adds that end without the relation's name, and revives a relation from a stale end.
 */
import pluralize from "pluralize-esm";
import { MODEL, modelsIn } from "../schema-files";
import type { Draft } from "./draft";

/** In these, a list whose relation is gone can only be left over. */
const CORE_MODELS = ["Organization", "User", "Member", "StoredFile"];

const FIELD = /^[ \t]*(\w+)[ \t]+(\w+)(\[\])?.*\r?\n/gm;

function readModels(draft: Draft, paths: string[]) {
  return paths.flatMap((path) =>
    modelsIn(draft.read(path)).map(({ name: model, body }) => ({
      path,
      model,
      fields: [...body.slice(body.indexOf("\n") + 1).matchAll(FIELD)].map(
        ([line, name = "", type = "", isList]) => ({
          line,
          name,
          type,
          isList,
          hasKey: /@relation\(.*fields:/.test(line),
          relation: /@relation\((?:.*name: *)?"([^"]*)"/.exec(line)?.[1],
        }),
      ),
    })),
  );
}

export function editModel(
  draft: Draft,
  paths: string[],
  model: string,
  edit: (body: string) => string,
) {
  const found = readModels(draft, paths).find((each) => each.model === model);
  if (!found) return;
  draft.edit(found.path, (schema) =>
    schema.replace(MODEL, (body, name) => (name === model ? edit(body) : body)),
  );
}

/** After the fields. `prisma format` then aligns it. */
export const withLine = (line: string) => (body: string) =>
  body.replace(/(\r?\n)+(?=[ \t]*@@|$)/, (gap) => `\n  ${line}${gap}`);

export function planOtherEnds(draft: Draft, paths: string[]) {
  const models = readModels(draft, paths);
  const fieldsOf = (name: string) => models.find(({ model }) => model === name)?.fields;
  const ends = models.flatMap(({ model, fields }) =>
    fields.filter(({ type }) => fieldsOf(type)).map((field) => ({ model, ...field })),
  );
  const lonely = ends.filter(
    (end) =>
      !ends.some(
        (other) =>
          other !== end &&
          other.model === end.type &&
          other.type === end.model &&
          other.relation === end.relation &&
          !(other.hasKey && end.hasKey),
      ),
  );

  for (const { model, line, isList } of lonely) {
    if (isList && CORE_MODELS.includes(model))
      editModel(draft, paths, model, (body) => body.replace(line, ""));
  }
  for (const { model, name, type, relation } of lonely.filter(({ hasKey }) => hasKey)) {
    const plural = pluralize.plural(model).replace(/^./, (letter) => letter.toLowerCase());
    const byName = `${plural}By${name.replace(/^./, (letter) => letter.toUpperCase())}`;
    editModel(draft, paths, type, (body) => {
      const label = new RegExp(`^\\s*${plural}\\s`, "m").test(body) ? byName : plural;
      return withLine(`${label} ${model}[]${relation ? ` @relation("${relation}")` : ""}`)(body);
    });
  }
}
