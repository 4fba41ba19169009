/** Counts for the console's charts. They gather in memory, so that no job waits for a shared row. */
import type { Pool } from "@roster/db/pool";

export type Tally = "jobsDone" | "jobsFailed" | "mailSent" | "mailFailed";

const unsaved = new Map<Tally, number>();

export function tally(name: Tally, count = 1) {
  unsaved.set(name, (unsaved.get(name) ?? 0) + count);
}

/** The worker calls this every few seconds. One that is killed loses those. */
export async function saveTallies(pool: Pool) {
  // In one order, so that two workers cannot deadlock.
  const taken = [...unsaved].sort();
  if (taken.length === 0) return;
  unsaved.clear();
  try {
    await pool.query(
      `INSERT INTO "DailyFigure" AS figure (name, day, value)
       SELECT name, app.now()::date, value FROM unnest($1::text[], $2::bigint[]) AS counted (name, value)
       ON CONFLICT (name, day) DO UPDATE SET value = figure.value + excluded.value`,
      [taken.map(([name]) => name), taken.map(([, count]) => count)],
    );
  } catch {
    for (const [name, count] of taken) tally(name, count);
  }
}
