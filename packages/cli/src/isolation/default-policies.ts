import { type Key, ownColumns, quote, staysInOrganization, type Table } from "./catalog";

/** The keys to rows that this one is a part of. */
const parentsOf = (table: Table, keys: Key[]) =>
  keys.filter(
    (key) =>
      key.table === table &&
      key.target !== table &&
      !key.target.core &&
      staysInOrganization(key) &&
      (key.isRequired || key.onDelete === "CASCADE"),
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
 * takes those. A row that is part of another is as visible as that one.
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
    `CREATE POLICY changing ON ${table.quoted} TO app_tenant USING (${mayWrite});`,
    ...parentsOf(table, keys).map(asVisibleAsParent),
  ];
}
