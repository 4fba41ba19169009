import { parseArgs } from "node:util";
import { SetupError } from "@roster/config/setup-error";
import { writeFeatureIndex } from "../features/write-index";
import { carryOut } from "../generator/carry-out";
import { parseFields } from "../generator/fields";
import { namesFor, wordsOf } from "../generator/names";
import { findParent } from "../generator/parent";
import { isHeldBack, readMigrations, sqlOf } from "../migrations/files";
import { print, reportStep } from "../report";
import { tryRewritingRules } from "../rules/folder";

const USAGE =
  "Usage: npm run generate -- <name> [field:type …] [--parent <name>], or <name> --bare";

function readArguments(args: string[]) {
  const options = { parent: { type: "string" }, bare: { type: "boolean" } } as const;
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const [name, ...fields] = positionals;
    if (name && !(values.bare && (values.parent || fields.length > 0)))
      return { ...values, name, fields };
  } catch {
    // An unknown option, or one without its value.
  }
  throw new SetupError(USAGE);
}

const wasRemoved = (table: string) =>
  readMigrations().migrationDirectories.some(
    (each) => isHeldBack(each) && sqlOf(each).includes(`DROP TABLE "${table}"`),
  );

export default async function generate(args: string[]) {
  const asked = readArguments(args);
  const names = namesFor(asked.name);
  // Without rows, there is no plural.
  if (asked.bare) names.folder = wordsOf(asked.name).join("-");

  // These two need the index, which a bare clone lacks.
  writeFeatureIndex();
  const { PERMISSIONS } = await import("@roster/config/roles");
  const { planBareFeature, planFeature } = await import("../generator/plan-feature");

  const parent = asked.parent === undefined ? undefined : findParent(asked.parent, PERMISSIONS);
  const blueprint = { names, parent, fields: parseFields(asked.fields, names, parent) };
  const draft = asked.bare ? planBareFeature(blueprint) : await planFeature(blueprint);
  reportStep(`Writing packages/${names.folder}`);
  await carryOut(draft);

  if (asked.bare) return print(`\nHooks go into packages/${names.folder}/src/hooks.ts.`);
  await tryRewritingRules();
  print(`\nDone. Start or restart \`npm run dev\`, which applies the migration.`);
  if (wasRemoved(names.Thing))
    print(
      `If the removed ${names.labels} are still in the database, drop them first: \`npm run db:migrate\`.`,
    );
  if (parent && !parent.hasSlot) {
    const path = `/org/<slug>/${parent.folder}/<id>/${names.folder}`;
    print(`No ${parent.label} has a page of its own, so link to ${path} where it suits you.`);
  }
}
