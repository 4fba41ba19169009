import { randomUUID } from "node:crypto";
import { SCHEMA_DIR } from "../paths";
import { withConnection, withDatabaseName } from "../postgres/connection";
import { applyMigrations } from "./apply";
import { NO_FILTERS, withSchemaEngine } from "./engine";
import { readSchemaFiles } from "./files";

/** Gives `work` a new database with every migration applied, and drops it afterwards. */
export function withShadow<Result>(serverUrl: string, work: (url: string) => Promise<Result>) {
  const shadow = `shadow_${randomUUID().replaceAll("-", "")}`;
  const shadowUrl = withDatabaseName(serverUrl, shadow);
  return withConnection(serverUrl, async (server) => {
    await server.query(`CREATE DATABASE ${shadow}`);
    try {
      await applyMigrations(shadowUrl);
      return await work(shadowUrl);
    } finally {
      await server.query(`DROP DATABASE ${shadow} WITH (FORCE)`);
    }
  });
}

/** The SQL that takes this database to the Prisma schema, or "". */
export async function changesTo(url: string) {
  const files = readSchemaFiles();
  const { exitCode, stdout } = await withSchemaEngine(url, (engine) =>
    engine.diff({
      from: { tag: "schemaDatasource", files, configDir: SCHEMA_DIR },
      to: { tag: "schemaDatamodel", files },
      script: true,
      exitCode: true,
      filters: NO_FILTERS,
    }),
  );
  return exitCode === 0 ? "" : (stdout ?? "");
}

/** The SQL that takes a database with all migrations applied to the Prisma schema, or "". */
export const unmigratedChanges = (serverUrl: string) => withShadow(serverUrl, changesTo);

type SchemaFiles = ReturnType<typeof readSchemaFiles>;

/** The SQL from one version of the schema to another. It needs no database. */
export async function schemaChanges(before: SchemaFiles, after: SchemaFiles) {
  const { stdout } = await withSchemaEngine(undefined, (engine) =>
    engine.diff({
      from: { tag: "schemaDatamodel", files: before },
      to: { tag: "schemaDatamodel", files: after },
      script: true,
      exitCode: false,
      filters: NO_FILTERS,
    }),
  );
  return stdout ?? "";
}
