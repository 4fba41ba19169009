import { strFromU8, unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/node";
import { AppError } from "../../errors/app-error";
import { hasAddress, type Row, unreadable } from "./row";

const MOST_UNPACKED_BYTES = 30 * 2 ** 20;
const MOST_CELLS = 4_000_000;

const columnNumber = (letters: string) =>
  [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);

/** The reader fills the whole rectangle up to the last cell, however few cells there are. */
function rectangleOf(sheet: Uint8Array) {
  let rows = 1;
  let columns = 1;
  for (const [, letters = "", row] of strFromU8(sheet).matchAll(
    /\br\s*=\s*["']([A-Z]*)(\d+)["']/g,
  )) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(columns, columnNumber(letters));
  }
  return rows * columns;
}

/** A small zip can unpack to gigabytes. This repacks it uncompressed, within our limits. */
function repackWithinLimits(bytes: Buffer) {
  let unpackedBytes = 0;
  const files = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/\.(xml|rels)$/.test(name)) return false;
      unpackedBytes += originalSize;
      if (unpackedBytes > MOST_UNPACKED_BYTES) throw unreadable("listHugeSpreadsheet");
      return true;
    },
  });
  const cells = Object.values(files).reduce((sum, file) => sum + rectangleOf(file), 0);
  if (cells > MOST_CELLS) throw unreadable("listHugeSpreadsheet");
  return Buffer.from(zipSync(files, { level: 0 }));
}

async function readSheets(bytes: Buffer) {
  try {
    return await readWorkbook(repackWithinLimits(bytes));
  } catch (error) {
    throw error instanceof AppError ? error : unreadable("listBadSpreadsheet", undefined, error);
  }
}

export async function readSpreadsheet(bytes: Buffer): Promise<Row[]> {
  const lists = (await readSheets(bytes)).filter(({ data }) =>
    data.some((cells) => cells.some((cell) => hasAddress(String(cell)))),
  );
  if (lists.length > 1) {
    throw unreadable("listSeveralSheets", { names: lists.map(({ sheet }) => sheet).join(", ") });
  }
  return (lists[0]?.data ?? []).map((cells, index) => ({
    line: index + 1,
    cells: cells.map((cell) => String(cell ?? "")),
  }));
}
