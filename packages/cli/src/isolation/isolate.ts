import type pg from "pg";
import { readCatalog } from "./catalog";
import { isolationFaults } from "./check";
import { isSameFault } from "./fault";

/**
 * Tries a migration on a database that can be thrown away. Returns it with the isolation that it
 * lacks, what is still wrong after that, and the new tables that belong to no organization.
 */
export async function isolate(shadow: pg.Client, sql: string, { mendsEarlier = false } = {}) {
  const earlier = mendsEarlier ? [] : await isolationFaults(shadow);
  const { tables: known } = await readCatalog(shadow);
  const failure = await shadow.query(sql).then(
    () => undefined,
    (error: Error) => error.message,
  );
  // It needs editing, as when a function uses a dropped column. `npm run dev` checks the result.
  if (failure) return { sql, faults: [], unscoped: [], failure };

  const mends = (await isolationFaults(shadow))
    .filter((fault) => !fault.schema && !earlier.some((other) => isSameFault(fault, other)))
    .flatMap((fault) => fault.sql ?? [])
    .join("\n");
  await shadow.query(mends);
  const unscoped = (await readCatalog(shadow)).tables
    .filter((table) => !table.hasOrganization && !known.some(({ name }) => name === table.name))
    .map(({ name }) => name);
  return {
    sql: mends
      ? `${sql}\n-- Isolation. To hide rows from some members, add a policy AS RESTRICTIVE: see docs/building/recipes.md.\n${mends}\n`.trimStart()
      : sql,
    faults: await isolationFaults(shadow),
    unscoped,
  };
}
