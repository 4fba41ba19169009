import { withConnection } from "@roster/cli/postgres/connection";
import { sql } from "@roster/testing/database";
import { expect, test } from "vitest";

const FAULTS = `
  SELECT t.relname AS table, array_remove(ARRAY[
    CASE WHEN NOT t.relrowsecurity THEN 'row-level security is off' END,
    CASE WHEN NOT EXISTS (
      SELECT FROM pg_policy p WHERE p.polrelid = t.oid AND NOT p.polpermissive AND p.polcmd = '*'
        AND pg_get_expr(p.polqual, t.oid) = '("organizationId" = app.organization_id())'
    ) THEN 'no tenant policy' END,
    CASE WHEN NOT EXISTS (
      SELECT FROM pg_index i WHERE i.indrelid = t.oid AND i.indkey[0] = c.attnum AND i.indpred IS NULL
    ) THEN 'no index that starts with organizationId' END,
    CASE WHEN NOT EXISTS (
      SELECT FROM pg_constraint k WHERE k.conrelid = t.oid AND k.conkey = ARRAY[c.attnum] AND k.confdeltype = 'c'
    ) THEN 'not deleted with its organization' END
  ], NULL) AS faults
  FROM pg_class t JOIN pg_attribute c ON c.attrelid = t.oid AND c.attname = 'organizationId'
  WHERE t.relkind IN ('r', 'p')`;

test("every table with an organizationId has the tenant policy, an index and a cascade", async () => {
  const tables = await sql(FAULTS);
  expect(tables.length).toBeGreaterThan(5);
  expect(tables.filter(({ faults }) => faults.length > 0)).toEqual([]);
});

test("the check notices a table that has none of them", async () => {
  await withConnection(process.env.DATABASE_URL, async (connection) => {
    await connection.query('CREATE TEMPORARY TABLE forgotten (id text, "organizationId" text)');
    const { rows } = await connection.query(FAULTS);
    expect(rows.find(({ table }) => table === "forgotten").faults).toHaveLength(4);
  });
});

test("the tenant can reach no table that lacks row-level security", async () => {
  const open = await sql(`
    SELECT relname FROM pg_class
    WHERE relkind IN ('r', 'p', 'v') AND relnamespace = 'public'::regnamespace AND NOT relrowsecurity
      AND has_any_column_privilege('app_tenant', oid, 'SELECT, INSERT, UPDATE')`);
  expect(open).toEqual([]);
});
