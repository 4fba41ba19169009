import { createDatabase } from "@roster/testing/database";
import { expect, test } from "vitest";
import { withConnection } from "../postgres/connection";
import { isMadeBy, readRules } from "./catalog";
import { layOut } from "./lay-out";
import { renderRules } from "./render";

const PROBE = `CREATE TABLE probe (id text, size integer);`;

/** What is shown of the table and the function `probe`, after these further migrations. */
async function shownAfter(...scripts) {
  const files = await withConnection(await createDatabase("migrated"), async (connection) => {
    for (const script of [PROBE, ...scripts]) await connection.query(script);
    return renderRules(connection, scripts);
  });
  return Object.values(files)
    .flatMap((text) => text.split("\n\n"))
    .filter((paragraph) => paragraph.includes("probe"))
    .join("\n");
}

const counter = (comment, condition) => `-- ${comment}
CREATE OR REPLACE FUNCTION app.probe() RETURNS bigint LANGUAGE sql
BEGIN ATOMIC
  -- It's counted; not summed.
  SELECT count(*) FROM probe WHERE ${condition};
END;`;

test("a rule is shown as it was last written, with its comments", async () => {
  const shown = await shownAfter(
    `${counter("Small ones.", "size < 5")}\nCREATE POLICY p ON probe FOR SELECT USING (size < 5);`,
    `DO $$ BEGIN\n${counter("Large ones.", "size > 5").replace(/^/gm, "  ")}\nEND $$;`,
    "-- Wider.\nALTER POLICY p ON probe USING (size IN (6, 7));",
  );
  expect(shown).toContain(counter("Large ones.", "size > 5").replace(" OR REPLACE", ""));
  expect(shown).toContain(
    "-- Wider.\nCREATE POLICY p ON probe FOR SELECT TO PUBLIC USING (size IN (6, 7));",
  );
  expect(shown).not.toContain("< 5");
});

test("a wording that is no longer true gives way to Postgres's", async () => {
  const shown = await shownAfter(
    `${counter("Small ones.", "size < 5")}\nCREATE POLICY p ON probe USING (size < 5);`,
    `ALTER FUNCTION app.probe SECURITY DEFINER;
     DO $$ BEGIN EXECUTE 'ALTER POLICY p ON probe USING (size < 9)'; END $$;
     ALTER TABLE probe RENAME size TO weight;`,
  );
  expect(shown).toMatch(/SECURITY DEFINER.*weight < 5/s);
  expect(shown).toContain("CREATE POLICY p ON probe TO PUBLIC USING (weight < 9);");
  expect(shown).not.toContain("size");
});

test("functions of one name each keep their own wording", async () => {
  const overloads = ["integer", "text"].map(
    (type) => `CREATE FUNCTION app.probe(given ${type}) RETURNS ${type} LANGUAGE sql RETURN given;`,
  );
  const shown = await shownAfter(...overloads);
  for (const overload of overloads) expect(shown).toContain(overload);
});

test("what weakens or narrows access is shown too, and the owner has no name", async () => {
  const statements = [
    "ALTER TABLE probe DISABLE ROW LEVEL SECURITY;",
    "GRANT SELECT, UPDATE (size) ON probe TO app_tenant;",
    "CREATE POLICY own ON probe TO CURRENT_USER USING (true);",
    "CREATE TRIGGER guard BEFORE DELETE ON probe FOR EACH ROW EXECUTE FUNCTION app.refuse('no');",
    "ALTER TABLE probe DISABLE TRIGGER guard;",
    "ALTER TABLE probe ADD CONSTRAINT positive CHECK (size > 0);",
    "CREATE UNIQUE INDEX one ON probe USING btree (id) WHERE size = 1;",
    "CREATE VIEW probes WITH (security_invoker=true) AS SELECT 1 AS one;",
    "CREATE FUNCTION app.probe() RETURNS integer LANGUAGE sql RETURN 1;",
    "REVOKE ALL ON ROUTINE app.probe() FROM PUBLIC;",
    "GRANT EXECUTE ON ROUTINE app.probe() TO app_tenant;",
    "COMMENT ON ROUTINE app.probe() IS 'checked elsewhere: it reads nothing';",
  ];
  // In one line, where no wording is looked for.
  const shown = await shownAfter(statements.join(" "));
  for (const statement of statements.filter((each) => !each.startsWith("CREATE FUNCTION")))
    expect(shown).toContain(statement);
});

test("laying out a policy or a trigger keeps its meaning", () =>
  withConnection(process.env.DATABASE_URL, async (connection) => {
    await connection.query("BEGIN");
    const rules = (await readRules(connection)).filter(({ kind }) =>
      ["policy", "trigger"].includes(kind),
    );
    expect(rules.filter(({ sql }) => layOut(sql).split("\n").length > 5)).not.toEqual([]);
    for (const rule of rules)
      expect(await isMadeBy(connection, rule, layOut(rule.sql)), layOut(rule.sql)).toBe(true);
  }));
