import typecheck from "../commands/typecheck";
import { npmCommand, packageCommand } from "../paths";
import { generateCode, runPrisma } from "../prisma-client";
import { runQuietly } from "../processes/child";
import { onShutdown } from "../processes/shutdown";
import { reportStep } from "../report";
import { schemaPaths } from "../schema-files";
import type { Draft } from "./draft";

const link = () =>
  runQuietly(
    "Linking the packages",
    npmCommand("install", "--include=dev", "--ignore-scripts", "--no-audit", "--prefer-offline"),
  );

/** Makes the changes and checks the project. If anything fails or is interrupted, they are undone. */
export async function carryOut(draft: Draft) {
  const touched = [...draft.files.keys()];
  // Listed so that undoing restores them, since npm and Prisma are about to change them.
  for (const path of ["package-lock.json", ...schemaPaths()]) {
    if (!draft.removed.includes(path)) draft.edit(path, (content) => content);
  }

  let isLinked = false;
  let undo: (() => void) | undefined = draft.apply();
  onShutdown(async () => {
    if (!undo) return;
    undo();
    // npm has linked or pruned packages by now. What fails here, the next command does.
    if (isLinked) await link().catch(() => {});
    await generateCode().catch(() => {});
    reportStep("Nothing was changed");
  });

  await runPrisma("format");
  await generateCode();
  isLinked = true;
  await link();
  // The templates import all that any field needs, and "unsafe" drops the rest.
  const fixing = ["check", "--write", "--unsafe", "--no-errors-on-unmatched"];
  await runQuietly("The linter", packageCommand("@biomejs/biome", ...fixing, ...touched));
  // This finds a name that clashes with one in the templates, and code that needs a removed part.
  await typecheck();
  undo = undefined;
}
