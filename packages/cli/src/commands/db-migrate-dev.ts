import { relative } from "node:path";
import { parseArgs } from "node:util";
import { migrate, openDatabase } from "../database";
import { refuse, warnOf } from "../isolation/check";
import { isolate } from "../isolation/isolate";
import { changesTo, withShadow } from "../migrations/diff";
import { writeMigration } from "../migrations/write";
import { ROOT } from "../paths";
import { withConnection } from "../postgres/connection";
import { generateCode, runPrisma } from "../prisma-client";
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
  const createsOnly = Boolean(values["create-only"]);
  // It adds the other side of each new relation, which is often in a model of the core.
  await runPrisma("format");
  await generateCode();
  const { directUrl } = await openDatabase(loadSettings());
  const { sql, faults, unscoped, failure } = await withShadow(directUrl, async (url) => {
    const changes = await changesTo(url);
    return withConnection(url, (shadow) => isolate(shadow, changes, { mendsEarlier: createsOnly }));
  });
  // Whoever asks for the file alone means to edit it, and `npm run dev` checks what they make of it.
  if (createsOnly) warnOf(faults);
  else refuse(faults);
  if (!sql && !createsOnly) return reportStep("The schema has not changed");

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
}
