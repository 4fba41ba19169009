import { type Key, ownColumns, quote, staysInOrganization, type Table } from "./catalog";

const toFeatures = (table: Table, keys: Key[]) =>
  keys.filter((key) => key.table === table && !key.target.core && staysInOrganization(key));

function leadsTo(from: Table, to: Table, keys: Key[], seen = new Set<Table>()): boolean {
  if (from === to) return true;
  if (seen.has(from)) return false;
  seen.add(from);
  return toFeatures(from, keys).some(({ target }) => leadsTo(target, to, keys, seen));
}

/** Of tables that refer to each other only the required key counts, or their policies would recurse. */
const parentsOf = (table: Table, keys: Key[]) =>
  toFeatures(table, keys).filter(
    ({ target, isRequired }) => target !== table && (isRequired || !leadsTo(target, table, keys)),
  );

function asVisibleAsParent(key: Key) {
  const { table, target, columns, targetColumns } = key;
  const isParent = columns
    .map(
      (name, index) =>
        `parent.${quote(targetColumns[index] ?? "")} = ${table.quoted}.${quote(name)}`,
    )
    .join(" AND ");
  const hasNone = key.isRequired
    ? ""
    : ownColumns(key)
        .map((name) => `${quote(name)} IS NULL OR `)
        .join("");
  return `CREATE POLICY ${quote(`through_${ownColumns(key).join("_")}`)} ON ${table.quoted} AS RESTRICTIVE TO app_tenant
  USING (${hasNone}EXISTS (SELECT FROM ${target.quoted} parent WHERE ${isParent}));`;
}

/**
 * Opens a table to its own organization. Where `<table>:read` and `<table>:write` are declared, it
 * takes those. A row that refers to another is only as visible as that one.
 */
export function defaultPolicies(table: Table, keys: Key[], permissions: readonly string[]) {
  const resource = table.name.replace(/^./, (letter) => letter.toLowerCase());
  const needs = (action: string) =>
    permissions.includes(`${resource}:${action}`) && `(SELECT app.can('${resource}:${action}'))`;
  const mayRead = needs("read") || "true";
  const mayWrite = needs("write") || mayRead;
  return [
    `GRANT SELECT, INSERT, UPDATE, DELETE ON ${table.quoted} TO app_tenant;`,
    `CREATE POLICY reading ON ${table.quoted} FOR SELECT TO app_tenant USING (${mayRead});`,
    // One for each command, since a policy for all of them would open reading too.
    `CREATE POLICY adding ON ${table.quoted} FOR INSERT TO app_tenant WITH CHECK (${mayWrite});`,
    `CREATE POLICY changing ON ${table.quoted} FOR UPDATE TO app_tenant USING (${mayWrite});`,
    `CREATE POLICY deleting ON ${table.quoted} FOR DELETE TO app_tenant USING (${mayWrite});`,
    ...parentsOf(table, keys).map(asVisibleAsParent),
  ];
}
