import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { applyMigrations } from "../migrations/apply";
import { ROOT } from "../paths";
import { withConnection } from "../postgres/connection";
import { withTemporaryPostgres } from "../postgres/temporary";
import { reportStep } from "../report";
import { renderRules } from "./render";

const FOLDER = join(ROOT, "prisma/rules");

export function savedRules(): Record<string, string> {
  const files = existsSync(FOLDER) ? readdirSync(FOLDER) : [];
  return Object.fromEntries(
    files
      .filter((file) => file.endsWith(".sql"))
      .map((file) => [file, readFileSync(join(FOLDER, file), "utf8")]),
  );
}

/** From a Postgres of its own, so that the result depends on the migrations alone. */
export async function rewriteRules() {
  const current = await withTemporaryPostgres(async (url) => {
    await applyMigrations(url);
    return withConnection(url, renderRules);
  });
  const saved = savedRules();
  const stale = Object.keys({ ...saved, ...current })
    .filter((file) => saved[file] !== current[file])
    .sort();
  mkdirSync(FOLDER, { recursive: true });
  for (const file of stale) {
    const content = current[file];
    if (content) writeFileSync(join(FOLDER, file), content);
    else rmSync(join(FOLDER, file));
  }
  reportStep(
    stale.length > 0 ? `Updated prisma/rules: ${stale.join(", ")}` : "prisma/rules is up to date",
  );
}

/** For a command whose own work is done, and must not be reported as failed. */
export const tryRewritingRules = () =>
  rewriteRules().catch((error: Error) =>
    reportStep(`Warning: prisma/rules is left for \`npm run db:rules\`. ${error.message}`),
  );
