import { EXEMPTION, type Key, ownColumns, quote, staysInOrganization, type Table } from "./catalog";
import type { Found } from "./fault";
import { ORGANIZATION_FIELDS } from "./table-faults";

const PRISMA_ACTIONS = {
  CASCADE: "Cascade",
  "SET NULL": "SetNull",
  "SET DEFAULT": "SetDefault",
  RESTRICT: "Restrict",
  "NO ACTION": "NoAction",
};

function replaceKey(key: Key) {
  const { name, table, columns, target, targetColumns, onDelete } = key;
  const cleared = onDelete === "SET NULL" ? ` (${quote(...ownColumns(key))})` : "";
  return `ALTER TABLE ${table.quoted} DROP CONSTRAINT ${quote(name)}, ADD CONSTRAINT ${quote(name)}
  FOREIGN KEY (${quote(...columns)}) REFERENCES ${target.quoted} (${quote(...targetColumns)}) ON DELETE ${onDelete}${cleared} ON UPDATE CASCADE;`;
}

const relation = ({ columns, target, targetColumns, onDelete, isRequired }: Key) =>
  `${target.core ?? target.name}${isRequired ? "" : "?"} @relation(fields: [${columns.join(", ")}], references: [${targetColumns.join(", ")}], onDelete: ${PRISMA_ACTIONS[onDelete]})`;

/** A member can be removed at any time, and what names them must give way. */
const givingWay = (key: Key): Key => ({
  ...key,
  onDelete: key.isRequired ? "CASCADE" : key.onDelete === "CASCADE" ? "CASCADE" : "SET NULL",
});

function crossing(key: Key, members: Table): Found {
  const isPerson = key.target.core === "User" || key.target.core === "Member";
  const columns = ["organizationId", ...ownColumns(key)];
  const targetColumns = ["organizationId", ...(isPerson ? ["userId"] : key.targetColumns)];
  const mended = isPerson
    ? givingWay({ ...key, columns, targetColumns, target: members })
    : { ...key, columns, targetColumns };
  const { name, quoted, core } = mended.target;
  const unique = quote(`${name}_${targetColumns.join("_")}_key`);
  return {
    problem: `${ownColumns(key)} can name a ${key.target.name} of another organization.`,
    schema: [
      relation(mended),
      ...(core ? [] : [`// and in ${name}:`, `@@unique([${targetColumns.join(", ")}])`]),
    ],
    sql: [
      ...(core
        ? []
        : [
            `CREATE UNIQUE INDEX IF NOT EXISTS ${unique} ON ${quoted} (${quote(...targetColumns)});`,
          ]),
      replaceKey(mended),
    ],
  };
}

function* deletionFaults(key: Key): Generator<Found> {
  const { target, onDelete, clears } = key;
  const column = ownColumns(key);
  if (onDelete === "SET NULL" && key.isRequired) {
    yield {
      problem: `${column} is required, so it cannot be cleared when its ${target.name} is deleted.`,
      schema: [relation({ ...key, onDelete: "CASCADE" })],
    };
  } else if (
    onDelete === "SET NULL" &&
    (clears.length === 0 || clears.includes("organizationId"))
  ) {
    yield {
      problem: `deleting the ${target.name} of ${column} would clear organizationId too, and fail.`,
      sql: [replaceKey(key)],
    };
  } else if (target.core === "Member" && onDelete !== "SET NULL" && onDelete !== "CASCADE") {
    yield {
      problem: `a member who is named in ${column} could not be removed.`,
      schema: [relation(givingWay(key))],
    };
  }
}

export function* keyFaults(key: Key, members: Table): Generator<Found> {
  const { table, target } = key;
  const belongs = target.hasOrganization || target.core === "Organization";
  if (key.isExempt || ownColumns(key).length === 0) return;

  if (!table.hasOrganization) {
    if (!belongs) return;
    if (table.name.startsWith("_")) {
      yield {
        problem: `an implicit many-to-many relation can join rows of two organizations. Write a model in its place, with a relation to ${target.name} whose key includes:`,
        schema: ORGANIZATION_FIELDS,
      };
      return;
    }
    yield {
      problem: `it refers to ${target.name}, and needs an organizationId of its own, under that name. For a table that only system access uses: COMMENT ON CONSTRAINT ${quote(key.name)} ON ${table.quoted} IS '${EXEMPTION}: why';`,
      schema: ORGANIZATION_FIELDS,
    };
  } else if (target.core === "Organization") {
    if (key.isWritable) yield { problem: `${key.columns} can name another organization.` };
  } else if (!staysInOrganization(key)) {
    if (key.isWritable && (belongs || target.core === "User")) yield crossing(key, members);
  } else {
    yield* deletionFaults(key);
    const [column = ""] = ownColumns(key);
    if (target.core === "StoredFile" && !table.fileColumns.includes(column)) {
      yield {
        problem: `the file in ${column} would be hidden from its readers, and erased within the hour.`,
        sql: [`CALL app.hold_files('${table.quoted}', '${column}');`],
      };
    }
  }
}
