import { relative } from "node:path";
import { parseArgs } from "node:util";
import { migrate, openDatabase } from "../database";
import { Draft } from "../generator/draft";
import { planOtherEnds } from "../generator/other-ends";
import { refuse, warnOf } from "../isolation/check";
import { isolate } from "../isolation/isolate";
import { changesTo, withShadow } from "../migrations/diff";
import { writeMigration } from "../migrations/write";
import { ROOT } from "../paths";
import { withConnection } from "../postgres/connection";
import { generateCode, runPrisma } from "../prisma-client";
import { reportStep } from "../report";
import { tryRewritingRules } from "../rules/folder";
import { schemaPaths } from "../schema-files";
import { loadSettings } from "../settings";

const LOSES_DATA = /\bDROP (TABLE|COLUMN)\b/;

/** Returns how to take it back, the formatting that follows included. */
function completeSchema() {
  const draft = new Draft();
  const paths = schemaPaths();
  for (const path of paths) draft.edit(path, (schema) => schema);
  planOtherEnds(draft, paths);
  return draft.apply();
}

async function planMigration(createsOnly: boolean) {
  await runPrisma("format");
  await generateCode();
  const { directUrl } = await openDatabase(loadSettings());
  const plan = await withShadow(directUrl, async (url) => {
    const changes = await changesTo(url);
    return withConnection(url, (shadow) => isolate(shadow, changes, { mendsEarlier: createsOnly }));
  });
  // Whoever asks for the file alone means to edit it, and `npm run dev` checks what they make of it.
  if (createsOnly) warnOf(plan.faults);
  else refuse(plan.faults);
  return { ...plan, directUrl };
}

/** `npm run db:migrate:dev -- --name add_invoices [--create-only]` */
export default async function migrateDev(args: string[]) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { name: { type: "string" }, "create-only": { type: "boolean" } },
  });
  const createsOnly = Boolean(values["create-only"]);
  const undo = completeSchema();
  const { directUrl, sql, unscoped, failure } = await planMigration(createsOnly).catch((error) => {
    // What was added for a relation that is refused must not outlive it.
    undo();
    throw error;
  });
  if (!sql && !createsOnly) {
    reportStep("The schema has not changed");
    // A migration may have been written or edited by hand.
    return tryRewritingRules();
  }

  const file = writeMigration(values.name ?? positionals[0] ?? "change", sql);
  reportStep(`Wrote ${relative(ROOT, file)}`);
  for (const table of unscoped)
    reportStep(`${table} has no organizationId, so only system access reaches it, not tenant.db`);
  if (failure) reportStep(`It fails as it stands, and needs editing: ${failure}`);
  if (LOSES_DATA.test(sql)) {
    reportStep("It drops data. Read it first: `npm run db:migrate` or the next start applies it");
  } else if (!createsOnly) {
    await migrate(directUrl);
  }
  if (createsOnly || failure) reportStep("Once you have edited it, run `npm run db:rules`");
  else await tryRewritingRules();
}
