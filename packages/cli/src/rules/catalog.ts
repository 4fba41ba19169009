/** What Postgres enforces and Prisma's schema does not show, each as a statement in Postgres's words. */
import type pg from "pg";

export type Kind = keyof typeof QUERIES;

export interface Rule {
  kind: Kind;
  /** Both as SQL must spell them. A function has no table. */
  name: string;
  table: string | null;
  /** The plain name of the table that it is listed with. */
  home: string | null;
  sql: string;
}

const isOurs = (id: string, schema: string) => `
  ${schema}::regnamespace::text !~ '^(pg_|information_schema$|graphile_worker$)'
  AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = ${id} AND deptype = 'e')`;

/** The owner has another name on every server. */
const roleName = (role: string, owner: string) =>
  `CASE ${role} WHEN 0 THEN 'PUBLIC' WHEN ${owner} THEN 'CURRENT_USER' ELSE ${role}::regrole::text END`;

const commentOn = (what: string, id: string, catalog: string) =>
  `'COMMENT ON ' || ${what} || ' IS ' || quote_literal(obj_description(${id}, '${catalog}'))`;

const SOURCES = `
  tables AS NOT MATERIALIZED (
    SELECT *, oid::regclass::text AS quoted FROM pg_class
    WHERE relkind IN ('r', 'p', 'v', 'm') AND relname <> '_prisma_migrations' AND ${isOurs("oid", "relnamespace")}
  ), routines AS NOT MATERIALIZED (
    SELECT *, xmin AS written_by, format('%s.%I', pronamespace::regnamespace, proname) AS quoted FROM pg_proc
    WHERE prokind <> 'a' AND ${isOurs("oid", "pronamespace")}
  )`;

/** In the order in which they are listed. Each gives name, table, home, sql and version. */
const QUERIES = {
  function: `SELECT quoted, NULL, NULL, pg_get_functiondef(oid), written_by FROM routines`,

  functionGrant: `
    SELECT quoted, NULL, NULL, concat_ws(E';\\n',
      format('REVOKE ALL ON ROUTINE %s FROM PUBLIC', oid::regprocedure),
      (SELECT string_agg(format('GRANT EXECUTE ON ROUTINE %s TO %s', oid::regprocedure, who), E';\\n' ORDER BY who COLLATE "C")
       FROM (SELECT ${roleName("grantee", "proowner")} AS who FROM aclexplode(proacl) WHERE grantee <> proowner) AS granted)
    ), NULL FROM routines WHERE proacl IS NOT NULL`,

  view: `
    SELECT '', quoted, relname, concat(
      'CREATE ', CASE relkind WHEN 'm' THEN 'MATERIALIZED ' END, 'VIEW ', quoted,
      ' WITH (' || array_to_string(reloptions, ', ') || ')', ' AS', rtrim(pg_get_viewdef(oid, true), ';')
    ), NULL FROM tables WHERE relkind IN ('v', 'm')`,

  security: `
    SELECT '', quoted, relname, concat(
      'ALTER TABLE ', quoted, CASE WHEN relrowsecurity THEN ' ENABLE' ELSE ' DISABLE' END, ' ROW LEVEL SECURITY',
      CASE WHEN relforcerowsecurity THEN ', FORCE ROW LEVEL SECURITY' END
    ), NULL FROM tables WHERE relkind IN ('r', 'p')`,

  grant: `
    SELECT who, quoted, relname, format('GRANT %s ON %s TO %s%s',
      string_agg(concat(privilege_type, ' (' || columns || ')'), ', '
        ORDER BY array_position('{SELECT,INSERT,UPDATE,DELETE}', privilege_type), privilege_type, columns),
      quoted, who, CASE WHEN is_grantable THEN ' WITH GRANT OPTION' END
    ), NULL
    FROM tables t, LATERAL (
      SELECT ${roleName("grantee", "relowner")} AS who, privilege_type, is_grantable,
        string_agg(quote_ident(attname), ', ' ORDER BY attname) AS columns
      FROM (
        SELECT NULL::name AS attname, relacl AS acl
        UNION ALL SELECT attname, attacl FROM pg_attribute WHERE attrelid = t.oid AND NOT attisdropped
      ) AS lists, aclexplode(acl)
      WHERE grantee <> relowner GROUP BY grantee, privilege_type, is_grantable, attname IS NULL
    ) AS granted
    GROUP BY who, quoted, relname, is_grantable`,

  // One that `app.hold_files` made goes with the table that holds the file, whose trigger has its name.
  policy: `
    SELECT quote_ident(polname), quoted, coalesce((
      SELECT min(holder.relname::text) FROM pg_trigger JOIN pg_class holder ON holder.oid = tgrelid
      WHERE tgname = polname AND tgfoid = 'app.follow_file'::regproc
    ), relname), concat(
      format('CREATE POLICY %I ON %s', polname, quoted), CASE WHEN NOT polpermissive THEN ' AS RESTRICTIVE' END,
      ' FOR ' || CASE polcmd WHEN 'r' THEN 'SELECT' WHEN 'a' THEN 'INSERT' WHEN 'w' THEN 'UPDATE' WHEN 'd' THEN 'DELETE' END,
      ' TO ', array_to_string(ARRAY(SELECT ${roleName("id", "relowner")} COLLATE "C" FROM unnest(polroles) AS id ORDER BY 1), ', '),
      ' USING (' || pg_get_expr(polqual, polrelid, true) || ')',
      ' WITH CHECK (' || pg_get_expr(polwithcheck, polrelid, true) || ')'
    ), p.xmin FROM pg_policy p JOIN tables t ON t.oid = polrelid`,

  trigger: `
    SELECT quote_ident(tgname), quoted, relname, pg_get_triggerdef(g.oid, true), g.xmin
    FROM pg_trigger g JOIN tables t ON t.oid = tgrelid WHERE NOT tgisinternal`,

  triggerState: `
    SELECT quote_ident(tgname), quoted, relname, format('ALTER TABLE %s %s TRIGGER %I', quoted,
      CASE tgenabled WHEN 'D' THEN 'DISABLE' WHEN 'R' THEN 'ENABLE REPLICA' ELSE 'ENABLE ALWAYS' END, tgname
    ), NULL FROM pg_trigger JOIN tables t ON t.oid = tgrelid WHERE NOT tgisinternal AND tgenabled <> 'O'`,

  // Prisma shows a foreign key, but not that it clears only some of its columns.
  constraint: `
    SELECT quote_ident(conname), quoted, relname,
      format('ALTER TABLE %s ADD CONSTRAINT %I %s', quoted, conname, pg_get_constraintdef(c.oid, true)), NULL
    FROM pg_constraint c JOIN tables t ON t.oid = conrelid WHERE contype IN ('c', 'x') OR confdelsetcols IS NOT NULL`,

  index: `
    SELECT indexrelid::regclass::text, quoted, relname, pg_get_indexdef(indexrelid, 0, true), NULL
    FROM pg_index JOIN tables t ON t.oid = indrelid WHERE indpred IS NOT NULL OR indexprs IS NOT NULL`,

  // Such as those that exempt something from the isolation check.
  comment: `
    SELECT quoted, NULL, NULL, ${commentOn("'ROUTINE ' || oid::regprocedure", "oid", "pg_proc")}, NULL FROM routines
    UNION ALL
    SELECT '', quoted, relname::text, ${commentOn("'INDEX ' || indexrelid::regclass", "indexrelid", "pg_class")}, NULL
    FROM pg_index JOIN tables t ON t.oid = indrelid
    UNION ALL
    SELECT '', quoted, relname::text, ${commentOn("format('CONSTRAINT %I ON %s', conname, quoted)", "c.oid", "pg_constraint")}, NULL
    FROM pg_constraint c JOIN tables t ON t.oid = conrelid`,
};

/** `version` changes whenever the rule is made again. */
async function read(connection: pg.Client, kind: Kind, only?: Rule) {
  const { rows } = await connection.query<Rule & { version: string }>({
    // Named, so that it is prepared once for all the trials.
    name: `${kind} rules`,
    text: `WITH ${SOURCES}
      SELECT '${kind}' AS kind, * FROM (${QUERIES[kind]}) AS found (name, "table", home, sql, version)
      WHERE sql IS NOT NULL AND ($1::text IS NULL OR name = $1 AND "table" IS NOT DISTINCT FROM $2)
      ORDER BY name <> 'tenant', name COLLATE "C", sql COLLATE "C"`,
    values: [only?.name, only?.table],
  });
  return rows;
}

export async function readRules(connection: pg.Client) {
  const rules = [];
  for (const kind of Object.keys(QUERIES) as Kind[]) rules.push(...(await read(connection, kind)));
  return rules;
}

/** Whether the statement, run in place of the rule, makes exactly that rule. It needs a transaction. */
export async function isMadeBy(
  connection: pg.Client,
  rule: Rule & { version: string },
  statement: string,
) {
  await connection.query("SAVEPOINT trial");
  try {
    if (rule.table) await connection.query(`DROP ${rule.kind} ${rule.name} ON ${rule.table}`);
    // In this mode Postgres takes no more than one statement.
    const trial = {
      text: statement.replace(/^CREATE (FUNCTION|PROCEDURE)/i, "CREATE OR REPLACE $1"),
      queryMode: "extended",
    };
    await connection.query(trial);
    const made = await read(connection, rule.kind, rule);
    return made.some(({ sql, version }) => sql === rule.sql && version !== rule.version);
  } catch {
    // It may name a table that has been renamed since. A lost connection fails again below.
    return false;
  } finally {
    await connection.query("ROLLBACK TO trial; RELEASE trial");
  }
}
