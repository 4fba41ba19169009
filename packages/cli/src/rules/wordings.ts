/**
 * Postgres keeps a policy or a SQL function as a parsed tree, without its comments and layout. So
 * its wording is looked for in the migrations. What is found here is a guess, for `isMadeBy` to try.
 */
import type { Rule } from "./catalog";

const NAME = String.raw`(?:"[^"]+"|[\w.])+`;
const UP_TO_SEMICOLON = [
  "--.*",
  "'[^']*'",
  '"[^"]*"',
  String.raw`(?<quote>\$\w*\$)[\s\S]*?\k<quote>`,
  String.raw`BEGIN ATOMIC[\s\S]*?;\s*END\b`,
  "[^;]",
].join("|");

/** At the start of a line, so also inside a DO block, with the comment right above it. */
const STATEMENT = new RegExp(
  String.raw`^(?<comment>(?:[ \t]*--.*\n)*)(?<indent>[ \t]*)` +
    "(?<statement>(?:CREATE(?: OR REPLACE)?(?: CONSTRAINT)?|ALTER(?= POLICY)) " +
    `(?<kind>FUNCTION|PROCEDURE|POLICY|TRIGGER) (?<name>${NAME})(?:${UP_TO_SEMICOLON})*)`,
  "gim",
);
const TABLE = new RegExp(String.raw`\sON\s+(${NAME})`, "i");
const CLAUSES = /\s+(USING|WITH CHECK)\s*\(.*/is;

const keyOf = (kind: string, name: string, table?: string | null) =>
  [kind, name, table]
    .map((part) => part?.replaceAll('"', "").replace(/^public\./, ""))
    .join(" ")
    .toLowerCase();

/** Returns what the scripts say of a rule, the latest first. */
export function findWordings(scripts: string[]) {
  const found = scripts
    .flatMap((script) => [...script.matchAll(STATEMENT)])
    .map(
      ({ groups: { comment = "", indent = "", statement = "", kind = "", name = "" } = {} }) => ({
        key: /FUNCTION|PROCEDURE/i.test(kind)
          ? keyOf("function", name)
          : keyOf(kind, name, TABLE.exec(statement)?.[1]),
        comment,
        indent,
        statement: statement.replace(/^CREATE OR REPLACE/i, "CREATE"),
      }),
    )
    .reverse();

  return (rule: Rule) => {
    const wanted = keyOf(rule.kind, rule.name, rule.table);
    return found
      .filter(({ key }) => key === wanted)
      .map(({ comment, indent, statement: written }) => {
        const statement = /^ALTER/i.test(written)
          ? rule.sql.replace(CLAUSES, () => CLAUSES.exec(written)?.[0] ?? "")
          : written;
        const shown = `${comment}${indent}${statement}`.replace(new RegExp(`^${indent}`, "gm"), "");
        return { statement, shown };
      });
  };
}
