/**
 * Prisma's schema engine, in its WebAssembly build. The native one is a download from outside the
 * npm registry, which closed networks refuse. Both keep the same `_prisma_migrations` table.
 */

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import type { SchemaEngine } from "@prisma/schema-engine-wasm";
import { lazyPerProcess } from "@roster/config/lazy";
import { SetupError } from "@roster/config/setup-error";
import { negotiateTls } from "@roster/db/tls";
import pg from "pg";
import { readCatalogTypes } from "./catalog-types";

export const NO_FILTERS = { externalTables: [], externalEnums: [] };

// The package's entry point imports a .wasm file, which only bundlers can do. Its bindings hold
// one instance for the whole process.
const loadEngine = lazyPerProcess("schema engine", async () => {
  const entry = createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm");
  const bindings = await import("@prisma/schema-engine-wasm/schema_engine_bg");
  const { instance } = await WebAssembly.instantiate(
    readFileSync(join(dirname(entry), "schema_engine_bg.wasm")),
    { "./schema_engine_bg.js": bindings as unknown as WebAssembly.ModuleImports },
  );
  const glue = bindings as unknown as { __wbg_set_wasm(exports: unknown): void };
  glue.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
  return (bindings as unknown as { SchemaEngine: typeof SchemaEngine }).SchemaEngine;
});

/** A released migration has this statement, which crashes some Supabase servers. A name does not. */
const withNamedGrantee = (script: string) =>
  script.replace(
    "    GRANT app_tenant TO CURRENT_USER;",
    "    EXECUTE format('GRANT app_tenant TO %I', current_user);",
  );

export async function withSchemaEngine<Result>(
  url: string | undefined,
  work: (engine: SchemaEngine) => Promise<Result>,
) {
  const pool = new pg.Pool({ connectionString: url && (await negotiateTls(url)).url, max: 1 });
  // Without a URL, pg would try a default server. To compare two schemas, no answer is enough.
  if (!url) Object.assign(pool, { query: async () => ({ fields: [], rows: [] }) });
  let scriptFailure: Error | undefined;

  class WholeScripts extends PrismaPg {
    override async connect() {
      const adapter = await super.connect();
      // The stock method splits at every semicolon, which breaks function bodies. Sent whole, a
      // migration is also one transaction.
      adapter.executeScript = async (script) => {
        await pool.query(withNamedGrantee(script)).catch((error: Error) => {
          scriptFailure = error;
          throw error;
        });
      };
      readCatalogTypes(adapter, pool);
      return adapter;
    }
  }

  try {
    const adapter = bindMigrationAwareSqlAdapterFactory(new WholeScripts(pool));
    return await work(await (await loadEngine()).new({ datamodels: undefined }, () => {}, adapter));
  } catch (error) {
    // The engine loses the text of the database's error on its way through WebAssembly.
    throw new SetupError(`Migration failed: ${(scriptFailure ?? (error as Error)).message}`);
  } finally {
    await pool.end();
  }
}
