/**
 * System access: row-level security does not apply. It is for work that has no tenant yet, such as
 * signing in, accepting an invitation and jobs. biome.json lists the files that may import it.
 */
export { client as systemDb, pool as systemPool } from "./client";
