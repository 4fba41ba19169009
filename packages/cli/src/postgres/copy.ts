import { pipeline } from "node:stream/promises";
import { SetupError } from "@roster/config/setup-error";
import type pg from "pg";
import { from as copyIn, to as copyOut } from "pg-copy-streams";
import { pollUntil } from "../poll";
import { withConnection } from "./connection";

interface Table {
  name: string;
  columns: string;
}

// Each side keeps its own record of migrations. The job queue moves, with the mail that waits in it.
const TABLES = `
  SELECT t.oid::regclass::text AS name, string_agg(quote_ident(c.attname), ', ') AS columns
  FROM pg_class t JOIN pg_attribute c ON c.attrelid = t.oid
  WHERE t.relkind = 'r' AND t.relnamespace::regnamespace::text IN ('public', 'graphile_worker')
    AND t.relname NOT IN ('_prisma_migrations', 'migrations')
    AND c.attnum > 0 AND NOT c.attisdropped AND c.attgenerated = ''
  GROUP BY t.oid`;

// A key's comment can exempt it from the isolation check.
const FOREIGN_KEYS = `
  SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS suspend,
         format('ALTER TABLE %1$s ADD CONSTRAINT %2$I %3$s; COMMENT ON CONSTRAINT %2$I ON %1$s IS %4$L',
           conrelid::regclass, conname, pg_get_constraintdef(oid), obj_description(oid, 'pg_constraint')) AS restore
  FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY ($1::regclass[])`;

const TRIGGERS = `
  SELECT format('ALTER TABLE %s DISABLE TRIGGER %I', tgrelid::regclass, tgname) AS suspend,
         format('ALTER TABLE %s ENABLE %s TRIGGER %I', tgrelid::regclass,
           CASE tgenabled WHEN 'A' THEN 'ALWAYS' WHEN 'R' THEN 'REPLICA' END, tgname) AS restore
  FROM pg_trigger WHERE NOT tgisinternal AND tgenabled <> 'D' AND tgrelid = ANY ($1::regclass[])`;

const SEQUENCES = `
  SELECT format('%I.%I', schemaname, sequencename) AS name, last_value FROM pg_sequences
  WHERE schemaname IN ('public', 'graphile_worker') AND last_value IS NOT NULL`;

const OTHER_CONNECTIONS = `
  SELECT FROM pg_stat_activity
  WHERE datname = current_database() AND pid <> pg_backend_pid() AND backend_type = 'client backend'`;

async function assertUnused(source: pg.Client) {
  // A connection that has just been closed is still listed for a moment.
  if (!(await pollUntil(async () => (await source.query(OTHER_CONNECTIONS)).rowCount === 0, 1))) {
    throw new SetupError(
      "Something is connected to the database, and what it writes would be left behind. Stop the app first.",
    );
  }
}

async function assertEmpty(target: pg.Client, tables: Table[]) {
  for (const { name } of tables) {
    const { rowCount } = await target.query(`SELECT FROM ${name} LIMIT 1`);
    if (rowCount) throw new SetupError(`The new database is not empty: ${name} has rows.`);
  }
}

/**
 * Triggers would count members and send webhooks a second time, and foreign keys would ask for an
 * order. Unlike `session_replication_role`, setting them aside needs no superuser.
 */
async function withoutTriggers(target: pg.Client, tables: Table[], work: () => Promise<void>) {
  const names = tables.map(({ name }) => name);
  const { rows: rules } = await target.query(`${FOREIGN_KEYS} UNION ALL ${TRIGGERS}`, [names]);
  for (const rule of rules) await target.query(rule.suspend);
  await work();
  for (const rule of rules) await target.query(rule.restore);
}

/** Copies every row into an empty database with the same migrations, or none. Returns how many. */
export function copyDatabase(sourceUrl: string, targetUrl: string) {
  return withConnection(sourceUrl, async (source) => {
    await assertUnused(source);
    await source.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
    const { rows: tables } = await source.query<Table>(TABLES);

    return withConnection(targetUrl, async (target) => {
      let copied = 0;
      await target.query("BEGIN");
      await withoutTriggers(target, tables, async () => {
        await assertEmpty(target, tables);
        for (const { name, columns } of tables) {
          const writing = target.query(copyIn(`COPY ${name} (${columns}) FROM STDIN`));
          await pipeline(source.query(copyOut(`COPY ${name} (${columns}) TO STDOUT`)), writing);
          await target.query(`ANALYZE ${name}`);
          copied += writing.rowCount;
        }
      });
      for (const { name, last_value } of (await source.query(SEQUENCES)).rows)
        await target.query("SELECT setval($1, $2)", [name, last_value]);
      await target.query("COMMIT");
      return copied;
    });
  });
}
