/** What Postgres's catalog says of the tables, as far as it bears on keeping tenants apart. */
import type pg from "pg";

export interface Table {
  name: string;
  /** As SQL must spell it. */
  quoted: string;
  kind: "table" | "view" | "materialized view";
  /** The core's, whatever they have been renamed to. */
  core: "Organization" | "User" | "Member" | "StoredFile" | null;
  hasOrganization: boolean;
  /** For a view: whether it reads with its caller's rights. */
  hasRowSecurity: boolean;
  hasTenantPolicy: boolean;
  hasOpeningPolicy: boolean;
  hasIndex: boolean;
  isGranted: boolean;
  mayBeTruncated: boolean;
  fileColumns: string[];
  /** Those that a tenant can write to, unless they are exempt. */
  uniques: { name: string; columns: string[] }[];
}

export interface Key {
  name: string;
  table: Table;
  columns: string[];
  target: Table;
  targetColumns: string[];
  onDelete: "CASCADE" | "SET NULL" | "SET DEFAULT" | "RESTRICT" | "NO ACTION";
  /** Those that SET NULL clears, if not all. */
  clears: string[];
  isWritable: boolean;
  isRequired: boolean;
  isExempt: boolean;
}

export const EXEMPTION = "checked elsewhere";

const namesOf = (table: string, numbers: string) => `ARRAY(
  SELECT attname::text FROM unnest(${numbers}) WITH ORDINALITY AS listed (number, place)
  JOIN pg_attribute ON attrelid = ${table} AND attnum = number ORDER BY place
)`;

const isExempt = (id: string, catalog: string) =>
  `coalesce(obj_description(${id}, '${catalog}') LIKE '${EXEMPTION}%', false)`;

/** Made by the project, in a schema that a tenant can enter. */
const isWithinReach = (id: string, schema: string) => `
  has_schema_privilege('app_tenant', ${schema}, 'USAGE')
  AND ${schema}::regnamespace::text !~ '^(pg_|information_schema$)'
  AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = ${id} AND deptype = 'e')`;

const TABLES = `
  WITH policies AS (
    SELECT *, pg_get_expr(polqual, polrelid) AS rule, pg_get_expr(polwithcheck, polrelid) AS check_rule
    FROM pg_policy WHERE polroles && ARRAY[0, 'app_tenant'::regrole]::oid[]
  )
  SELECT t.oid, t.relname AS name, t.oid::regclass::text AS quoted, 
    CASE t.relkind WHEN 'v' THEN 'view' WHEN 'm' THEN 'materialized view' ELSE 'table' END AS kind,
    CASE
      WHEN EXISTS (SELECT FROM policies WHERE polrelid = t.oid AND rule = '(id = app.organization_id())') THEN 'Organization'
      WHEN EXISTS (SELECT FROM policies WHERE polrelid = t.oid AND polname = 'fellow_members') THEN 'User'
      WHEN EXISTS (SELECT FROM pg_trigger WHERE tgrelid = t.oid AND tgname = 'keep_an_owner') THEN 'Member'
      WHEN t.relname = 'StoredFile' THEN 'StoredFile'
    END AS core,
    o.attnum IS NOT NULL AS "hasOrganization",
    t.relrowsecurity OR coalesce(t.reloptions::text ~ 'security_invoker=(true|on)', false) AS "hasRowSecurity",
    EXISTS (
      SELECT FROM policies WHERE polrelid = t.oid AND NOT polpermissive AND polcmd = '*'
        AND rule = '("organizationId" = app.organization_id())' AND coalesce(check_rule, rule) = rule
    ) AS "hasTenantPolicy",
    EXISTS (SELECT FROM policies WHERE polrelid = t.oid AND polpermissive) AS "hasOpeningPolicy",
    EXISTS (SELECT FROM pg_index WHERE indrelid = t.oid AND indkey[0] = o.attnum AND indpred IS NULL) AS "hasIndex",
    has_any_column_privilege('app_tenant', t.oid, 'SELECT, INSERT, UPDATE')
      OR has_table_privilege('app_tenant', t.oid, 'DELETE') AS "isGranted",
    t.relkind = 'r' AND has_table_privilege('app_tenant', t.oid, 'TRUNCATE') AS "mayBeTruncated",
    ARRAY(
      SELECT a.attname::text FROM pg_trigger g JOIN pg_attribute a ON a.attrelid = t.oid AND a.attnum = g.tgattr[0]
      WHERE g.tgrelid = t.oid AND g.tgfoid = 'app.follow_file'::regproc
    ) AS "fileColumns",
    (
      SELECT coalesce(json_agg(json_build_object('name', indexrelid::regclass::text, 'columns', ${namesOf("t.oid", "indkey::int2[]")})), '[]')
      FROM pg_index WHERE indrelid = t.oid AND indisunique AND NOT ${isExempt("indexrelid", "pg_class")}
        AND has_any_column_privilege('app_tenant', t.oid, 'INSERT')
    ) AS uniques
  FROM pg_class t
  LEFT JOIN pg_attribute o ON o.attrelid = t.oid AND o.attname = 'organizationId'
  WHERE t.relkind IN ('r', 'p', 'v', 'm') AND NOT t.relispartition
    AND ${isWithinReach("t.oid", "t.relnamespace")}
  ORDER BY t.relname`;

const OWN_COLUMNS = `FROM pg_attribute WHERE attrelid = conrelid AND attnum = ANY (conkey) AND attname <> 'organizationId'`;

const KEYS = `
  SELECT conname AS name, conrelid AS table, confrelid AS target,
    ${namesOf("conrelid", "conkey")} AS columns,
    ${namesOf("confrelid", "confkey")} AS "targetColumns",
    ${namesOf("conrelid", "confdelsetcols")} AS clears,
    CASE confdeltype WHEN 'c' THEN 'CASCADE' WHEN 'n' THEN 'SET NULL' WHEN 'd' THEN 'SET DEFAULT'
      WHEN 'r' THEN 'RESTRICT' ELSE 'NO ACTION' END AS "onDelete",
    EXISTS (SELECT ${OWN_COLUMNS} AND has_column_privilege('app_tenant', conrelid, attnum, 'INSERT, UPDATE')) AS "isWritable",
    NOT EXISTS (SELECT ${OWN_COLUMNS} AND NOT attnotnull) AS "isRequired",
    ${isExempt("oid", "pg_constraint")} AS "isExempt"
  FROM pg_constraint WHERE contype = 'f' ORDER BY conname`;

/** They run with their owner's rights, and never ask for the tenant's organization. */
const UNBOUNDED_FUNCTIONS = `
  SELECT p.oid::regprocedure::text AS signature FROM pg_proc p
  WHERE prosecdef AND prorettype NOT IN ('trigger'::regtype, 'event_trigger'::regtype)
    AND has_function_privilege('app_tenant', p.oid, 'EXECUTE') AND ${isWithinReach("p.oid", "pronamespace")}
    AND NOT ${isExempt("p.oid", "pg_proc")} AND strpos(pg_get_functiondef(p.oid), 'app.organization_id()') = 0
  ORDER BY 1`;

export async function unboundedFunctions(connection: pg.Client) {
  const { rows } = await connection.query<{ signature: string }>(UNBOUNDED_FUNCTIONS);
  return rows.map(({ signature }) => signature);
}

export async function readCatalog(connection: pg.Client) {
  const { rows: tables } = await connection.query<Table & { oid: number }>(TABLES);
  const byId = new Map(tables.map((table) => [table.oid, table]));
  const keys = (await connection.query(KEYS)).rows
    .map((key): Key => ({ ...key, table: byId.get(key.table), target: byId.get(key.target) }))
    .filter(({ table, target }) => table && target);
  return { tables, keys };
}

export const ownColumns = ({ columns }: Key) => columns.filter((name) => name !== "organizationId");

/** Whether both ends of the key are sure to be in one organization. */
export function staysInOrganization({ columns, targetColumns }: Key) {
  return targetColumns[columns.indexOf("organizationId")] === "organizationId";
}

export const quote = (...names: string[]) =>
  names.map((name) => `"${name.replaceAll('"', '""')}"`).join(", ");
