import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { config } from "@roster/config";
import { Eta } from "eta";
import { ROOT } from "../paths";
import type { Field, FieldType } from "./fields";
import { fill, type Names, spellings, wordsOf } from "./names";
import type { Parent } from "./parent";

const TEMPLATES = join(ROOT, "packages/cli/templates");

/** A line that holds only a statement leaves no line behind. */
const STATEMENT_LINE = /^(<% .* %>)\r?\n/gm;

const eta = new Eta({ autoEscape: false, autoTrim: false });

export interface Blueprint {
  names: Names;
  fields: Field[];
  parent?: Parent;
}

function placeholdersOf({ names, parent }: Blueprint) {
  return {
    ...names,
    resource: (parent ?? names).thing,
    ...(parent && {
      parent: parent.thing,
      parents: parent.things,
      Parent: parent.Thing,
      parentFile: parent.file,
      parentFolder: parent.folder,
      parentLabel: parent.label,
      parentLabels: parent.labels,
    }),
  };
}

function dataOf({ names, fields, parent }: Blueprint) {
  return {
    parent,
    fields,
    of: (...types: FieldType[]) => fields.filter(({ type }) => types.includes(type)),
    editable: fields.filter(({ input }) => input),
    short: fields.filter(({ shown }) => shown),
    roles: { usual: config.defaultRole, managing: config.formerOwnerRole },
    labelOf: (name: string) => spellings(wordsOf(name)).title,
    /** What finds a row, in a handler. */
    key: parent ? "input" : "input.id",
    about: (row: string) =>
      parent ? `(await about${names.Thing}(tenant, ${row}))` : `about${names.Thing}(${row})`,
  };
}

/** Names stand in a template as `__Thing__`, and logic in Eta's tags. */
export function render(path: string, blueprint: Blueprint, more: object = {}) {
  const template = readFileSync(join(TEMPLATES, path), "utf8").replace(STATEMENT_LINE, "$1");
  const placeholders = { ...placeholdersOf(blueprint), ...more };
  return eta.renderString(fill(template, placeholders), { ...dataOf(blueprint), ...more });
}

/** The files of one folder of templates, without those that come out empty. */
export function renderFolder(folder: string, blueprint: Blueprint, more: object = {}) {
  return readdirSync(join(TEMPLATES, folder), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".template"))
    .map((path) => ({
      path: fill(path.replaceAll(sep, "/").replace(/\.template$/, ""), {
        ...placeholdersOf(blueprint),
        ...more,
      }),
      content: render(join(folder, path), blueprint, more),
    }))
    .filter(({ content }) => content.trim());
}
