import { SetupError } from "@roster/config/setup-error";
import type pg from "pg";
import { withConnection } from "../postgres/connection";
import { reportStep } from "../report";
import { EXEMPTION, readCatalog, type Table, unboundedFunctions } from "./catalog";
import { describeFault, type Fault } from "./fault";
import { keyFaults } from "./key-faults";
import { tableFaults } from "./table-faults";

/** Every way in which a table or a key could let rows cross organizations, or fail its tenant. */
export async function isolationFaults(connection: pg.Client): Promise<Fault[]> {
  // Not imported above, since it needs the features' index, which a bare clone lacks.
  const { PERMISSIONS } = await import("@roster/config/roles");
  const { tables, keys } = await readCatalog(connection);
  const members = tables.find(({ core }) => core === "Member") as Table;
  const ofFunctions = (await unboundedFunctions(connection)).map((signature) => ({
    table: signature,
    problem: `a tenant can call it, and it runs with its owner's rights. Make it SECURITY INVOKER, or filter by app.organization_id(). If it is safe: COMMENT ON FUNCTION ${signature} IS '${EXEMPTION}: why';`,
  }));
  const ofTables = tables.flatMap((table) =>
    [
      ...tableFaults(table, keys, PERMISSIONS),
      ...keys.filter((key) => key.table === table).flatMap((key) => [...keyFaults(key, members)]),
    ].map((found) => ({ table: table.name, ...found })),
  );
  return [...ofTables, ...ofFunctions];
}

export function warnOf(faults: Fault[]) {
  for (const fault of faults) reportStep(`Warning: ${describeFault(fault)}`);
}

export function refuse(faults: Fault[]) {
  const grave = faults.filter(({ isOnlySlow }) => !isOnlySlow);
  if (grave.length === 0) return warnOf(faults);
  const cures = [
    grave.some(({ schema }) => schema) && "Change the schema, then run `npm run db:migrate:dev`.",
    grave.some(({ schema, sql }) => sql && !schema) &&
      "`npm run db:migrate:dev -- --name isolation --create-only` writes the SQL into a migration.",
  ];
  throw new SetupError(
    [
      "Organizations are not kept apart.",
      ...faults.map(describeFault),
      cures.filter(Boolean).join(" "),
    ].join("\n\n"),
  );
}

export const faultsAt = (url: string) => withConnection(url, isolationFaults);
