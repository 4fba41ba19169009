import { rmSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "@roster/config/setup-error";
import { namesFor } from "../generator/names";
import { planFeature } from "../generator/plan-feature";
import { npmCommand, packageCommand, ROOT } from "../paths";
import { generateCode, runPrisma } from "../prisma-client";
import { runQuietly } from "../processes/child";
import { onShutdown } from "../processes/shutdown";
import { print, reportStep } from "../report";
import typecheck from "./typecheck";

export default async function generate(args: string[]) {
  if (args.length !== 1) throw new SetupError("Usage: npm run generate -- <name>");
  const names = namesFor(args[0] as string);
  const draft = await planFeature(names);
  const touched = [...draft.files.keys()];
  // Listed so that undoing restores it, since npm is about to change it.
  draft.edit("package-lock.json", (lock) => lock);

  let undo: (() => void) | undefined = draft.apply();
  onShutdown(async () => {
    if (!undo) return;
    undo();
    rmSync(join(ROOT, "node_modules/@roster", names.folder), { force: true });
    reportStep("Nothing was changed");
  });

  reportStep(`Wrote packages/${names.folder}, its page and its migration`);
  await runPrisma("format");
  await generateCode();
  await runQuietly(
    "Linking the package",
    npmCommand("install", "--include=dev", "--ignore-scripts", "--no-audit", "--prefer-offline"),
  );
  // A name such as "page" can clash with one that the templates use. These two find out.
  await runQuietly(
    "The linter",
    packageCommand("@biomejs/biome", "check", "--write", "--no-errors-on-unmatched", ...touched),
  );
  await typecheck();
  undo = undefined;

  print(
    `\n${names.Labels} are ready. Start or restart \`npm run dev\`, which applies the migration.`,
  );
}
