import { ColumnTypeEnum, type SqlDriverAdapter } from "@prisma/driver-adapter-utils";
import type pg from "pg";

const OID = { char: 18, name: 19, text: 25, nameArray: 1003, textArray: 1009 };
const READ_AS = { [OID.char]: OID.text, [OID.name]: OID.text, [OID.nameArray]: OID.textArray };

/**
 * To compare a database with the schema, the engine reads Postgres's catalog, whose own column
 * types the adapter refuses. This has them read as text. The pool must have one connection.
 */
export function readCatalogTypes(adapter: SqlDriverAdapter, pool: pg.Pool) {
  let originalTypes: number[] = [];
  pool.on("connect", (client) => {
    const protocol = (client as unknown as pg.Client).connection;
    protocol.prependListener("rowDescription", ({ fields }: { fields: pg.FieldDef[] }) => {
      originalTypes = fields.map((field) => field.dataTypeID);
      for (const field of fields) field.dataTypeID = READ_AS[field.dataTypeID] ?? field.dataTypeID;
    });
  });

  const queryRaw = adapter.queryRaw.bind(adapter);
  adapter.queryRaw = async (query) => {
    const result = await queryRaw(query);
    const columnTypes = result.columnTypes.map((type, column) =>
      originalTypes[column] === OID.char ? ColumnTypeEnum.Character : type,
    );
    return { ...result, columnTypes };
  };
}
