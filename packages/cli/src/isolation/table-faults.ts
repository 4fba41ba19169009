import { EXEMPTION, type Key, type Table } from "./catalog";
import { defaultPolicies } from "./default-policies";
import type { Found } from "./fault";

export const ORGANIZATION_FIELDS = [
  'organizationId String @default(dbgenerated("app.organization_id()"))',
  "organization Organization @relation(fields: [organizationId], references: [id], onDelete: Cascade)",
  "@@index([organizationId])",
];

function* policyFaults(
  table: Table,
  keys: Key[],
  permissions: readonly string[],
): Generator<Found> {
  const { quoted, hasOpeningPolicy } = table;
  const opening = hasOpeningPolicy ? [] : defaultPolicies(table, keys, permissions);
  if (!table.hasTenantPolicy) {
    yield {
      problem: "it has no tenant policy, so nothing keeps its rows in their organization.",
      sql: [
        ...(hasOpeningPolicy ? [`DROP POLICY IF EXISTS tenant ON ${quoted};`] : []),
        `CALL app.scope_to_organization('${quoted}');`,
        ...opening,
      ],
    };
  } else if (!table.hasRowSecurity) {
    yield {
      problem: "row-level security is off, so its policies do nothing.",
      sql: [`ALTER TABLE ${quoted} ENABLE ROW LEVEL SECURITY;`],
    };
  } else if (table.isGranted && !hasOpeningPolicy) {
    yield { problem: "no policy opens it, so every query would find it empty.", sql: opening };
  }
}

function* organizationFaults(table: Table, keys: Key[]): Generator<Found> {
  const cascades = keys.some(
    (key) =>
      key.table === table && `${key.columns}` === "organizationId" && key.onDelete === "CASCADE",
  );
  if (!cascades)
    yield {
      problem: "its rows are not deleted with their organization.",
      schema: ORGANIZATION_FIELDS.slice(1, 2),
    };
  if (!table.hasIndex) {
    yield {
      problem:
        "no index starts with organizationId, so each query reads every organization's rows.",
      schema: ORGANIZATION_FIELDS.slice(2),
      isOnlySlow: true,
    };
  }
}

function* uniqueFaults(table: Table, keys: Key[]): Generator<Found> {
  // A row's own id, or that of another row of the organization, already tells organizations apart.
  const apart = keys
    .filter(
      (key) => key.table === table && key.target.core !== "Member" && key.target.hasOrganization,
    )
    .flatMap(({ columns }) => columns);
  for (const { name, columns } of table.uniques) {
    if (columns.some((column) => ["id", "organizationId", ...apart].includes(column))) continue;
    yield {
      problem: `${columns.join(", ") || name} is unique across organizations, so one learns of another's values, and blocks them. If that is meant: COMMENT ON INDEX ${name} IS '${EXEMPTION}: why';`,
      schema: [`@@unique([${["organizationId", ...columns].join(", ")}])`],
    };
  }
}

export function* tableFaults(
  table: Table,
  keys: Key[],
  permissions: readonly string[],
): Generator<Found> {
  const isOpenToAll = table.isGranted && !table.hasRowSecurity;
  if (table.kind !== "table") {
    if (!isOpenToAll) return;
    yield {
      problem: `this ${table.kind} reads with its owner's rights, and shows every organization's rows.`,
      sql: [
        table.kind === "view"
          ? `ALTER VIEW ${table.quoted} SET (security_invoker = true);`
          : `REVOKE ALL ON ${table.quoted} FROM app_tenant, PUBLIC;`,
      ],
    };
    return;
  }
  if (table.hasOrganization) {
    yield* policyFaults(table, keys, permissions);
    yield* organizationFaults(table, keys);
    yield* uniqueFaults(table, keys);
  } else if (isOpenToAll) {
    yield {
      problem:
        "it is granted to tenants and has no organizationId, so each sees all of it. To share it on purpose, enable row-level security and write a policy.",
      schema: ORGANIZATION_FIELDS,
    };
  }
  if (table.mayBeTruncated) {
    yield {
      problem: "a tenant may TRUNCATE it, which no policy limits.",
      sql: [`REVOKE TRUNCATE ON ${table.quoted} FROM app_tenant;`],
    };
  }
}
