export interface Fault {
  table: string;
  problem: string;
  /** What mends it in the database. */
  sql?: string[];
  /** What must change in the Prisma schema. The SQL alone would then be undone by the next migration. */
  schema?: string[];
  /** It leaks nothing, and so stops nothing. */
  isOnlySlow?: boolean;
}

/** A fault of the table that is being checked. */
export type Found = Omit<Fault, "table">;

export const isSameFault = (a: Fault, b: Fault) => a.table === b.table && a.problem === b.problem;

const indented = (lines: string[]) => lines.join("\n").replace(/^/gm, "    ");

export function describeFault({ table, problem, sql, schema }: Fault) {
  return [
    `${table}: ${problem}`,
    ...(schema ? ["  In the Prisma schema:", indented(schema)] : []),
    ...(sql ? [schema ? "  which in SQL is:" : "  This SQL mends it:", indented(sql)] : []),
  ].join("\n");
}
