import { relative } from "node:path";
import { parseArgs } from "node:util";
import { openDatabase } from "../database";
import { applyMigrations } from "../migrations/apply";
import { unmigratedChanges } from "../migrations/diff";
import { writeMigration } from "../migrations/write";
import { ROOT } from "../paths";
import { generatePrismaClient } from "../prisma-client";
import { reportStep } from "../report";
import { loadSettings } from "../settings";

const LOSES_DATA = /\bDROP (TABLE|COLUMN)\b/;

/** `npm run db:migrate:dev -- --name add_invoices [--create-only]` */
export default async function migrateDev(args: string[]) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { name: { type: "string" }, "create-only": { type: "boolean" } },
  });
  await generatePrismaClient();
  const { directUrl } = await openDatabase(loadSettings());
  const sql = await unmigratedChanges(directUrl);
  if (!sql && !values["create-only"]) return reportStep("The schema has not changed");

  const file = writeMigration(values.name ?? positionals[0] ?? "change", sql);
  reportStep(`Wrote ${relative(ROOT, file)}`);
  if (LOSES_DATA.test(sql)) {
    reportStep("It drops data. Read it first: `npm run db:migrate` or the next start applies it");
  } else if (!values["create-only"]) {
    await applyMigrations(directUrl);
    reportStep("Applied it");
  }
}
