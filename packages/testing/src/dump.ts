import { withConnection } from "@roster/cli/postgres/connection";

/** Every row of every table, the job queue included, as text to search. */
export function dumpDatabase(url) {
  return withConnection(url, async (connection) => {
    const { rows: tables } = await connection.query(`
      SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables
      WHERE schemaname NOT IN ('pg_catalog', 'information_schema') ORDER BY 1`);
    const lines = [];
    for (const { name } of tables) {
      const { rows } = await connection.query(`SELECT t::text AS line FROM ${name} t ORDER BY 1`);
      lines.push(...rows.map(({ line }) => `${name} ${line}`));
    }
    return lines.join("\n");
  });
}
