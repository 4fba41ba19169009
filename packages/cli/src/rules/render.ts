import type pg from "pg";
import { readMigrations, readSchemaFiles, sqlOf } from "../migrations/files";
import { modelsIn } from "../schema-files";
import { isMadeBy, type Rule, readRules } from "./catalog";
import { layOut } from "./lay-out";
import { findWordings } from "./wordings";

const HEADER = `-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run \`npm run db:rules\`.`;

const FILE_POLICIES =
  "-- A table that holds files has the policy for reading them in its own section.";

/** Postgres keeps the lines of a function, and of nothing else. */
const inPostgresWords = ({ kind, sql }: Rule) =>
  kind === "function" || kind === "functionGrant"
    ? sql.trim().replace("CREATE OR REPLACE", "CREATE")
    : layOut(sql);

/** A rule is shown as a migration wrote it, if Postgres confirms that this is what it has now. */
async function wordRules(connection: pg.Client, scripts: string[]) {
  const wordingsOf = findWordings(scripts);
  const worded = [];
  for (const rule of await readRules(connection)) {
    let text = inPostgresWords(rule);
    for (const { statement, shown } of wordingsOf(rule)) {
      if (!(await isMadeBy(connection, rule, statement))) continue;
      text = shown;
      break;
    }
    worded.push({ ...rule, text: `${text};` });
  }
  return worded;
}

/** Statements of one line stand together, if they are of one kind. */
function section(rules: (Rule & { text: string })[]) {
  return rules
    .map(({ kind, text }, index) => {
      const above = rules[index - 1];
      const isClose = above?.kind === kind && !`${above.text}${text}`.includes("\n");
      return `${isClose || !above ? "" : "\n"}${text}`;
    })
    .join("\n");
}

/**
 * The files of prisma/rules, by name. A table is in the one that is named after its schema file, so
 * that a feature's tables have their own. The database is left as it was.
 */
export async function renderRules(
  connection: pg.Client,
  scripts = readMigrations().migrationDirectories.map(sqlOf),
) {
  // Postgres words a definition by these settings.
  await connection.query("BEGIN; SET LOCAL search_path = public; SET LOCAL timezone = 'UTC'");
  const rules = await wordRules(connection, scripts).finally(() => connection.query("ROLLBACK"));

  const sections: Record<string, string[]> = {};
  const add = (file: string, text: string) => {
    sections[file] = [...(sections[file] ?? [HEADER]), text];
  };
  const ofFunctions = rules.filter(({ home }) => !home);
  for (const name of new Set(ofFunctions.map(({ name }) => name)))
    add("functions.sql", section(ofFunctions.filter((rule) => rule.name === name)));

  const models = readSchemaFiles().flatMap(({ path, content }) =>
    modelsIn(content).map((model) => ({ ...model, file: path.replace(/\.prisma$/, ".sql") })),
  );
  for (const table of [...new Set(rules.flatMap(({ home }) => home ?? []))].sort()) {
    const model = models.find((each) => each.table === table);
    const heading = `-- ${`${table} `.padEnd(97, "=")}`;
    const note = model?.name === "StoredFile" ? `\n${FILE_POLICIES}` : "";
    const own = section(rules.filter(({ home }) => home === table));
    add(model?.file ?? "other-tables.sql", `${heading}${note}\n\n${own}`);
  }
  return Object.fromEntries(
    Object.entries(sections).map(([file, texts]) => [file, `${texts.join("\n\n")}\n`]),
  );
}
