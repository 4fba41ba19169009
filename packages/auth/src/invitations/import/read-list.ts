import { config } from "@roster/config";
import { AppError, tooLarge } from "../../errors/app-error";
import { decodeText } from "./decode-text";
import { readEntries } from "./read-entries";
import { readSpreadsheet } from "./read-spreadsheet";
import { cleanCell, hasAddress, type Row, unreadable } from "./row";
import { splitRows } from "./split-rows";

const { importBytes, importAddresses } = config.limits;
const ROOM_FOR_TITLES = 50;

const tooLong = () =>
  new AppError("PAYLOAD_TOO_LARGE", {
    reason: "listTooLong",
    values: { max: importAddresses },
    field: "file",
  });

/** The format is told by content, since names and media types are often wrong. */
async function readRows(bytes: Buffer): Promise<Iterable<Row>> {
  const signature = bytes.subarray(0, 4).toString("hex");
  if (signature === "504b0304") return readSpreadsheet(bytes);
  if (signature === "d0cf11e0") throw unreadable("listOldSpreadsheet");
  return splitRows(decodeText(bytes));
}

/** Reads a list of people from CSV, TSV, xlsx or plain text. */
export async function readList(file: Blob) {
  if (file.size > importBytes) throw tooLarge(importBytes, "file");

  const rows: Row[] = [];
  for (const { line, cells } of await readRows(Buffer.from(await file.arrayBuffer()))) {
    const cleaned = cells.map((cell) => cell && cleanCell(cell));
    if (cleaned.some(Boolean)) rows.push({ line, cells: cleaned });
    if (rows.length > importAddresses + ROOM_FOR_TITLES) throw tooLong();
  }
  if (!rows.some(({ cells }) => cells.some(hasAddress))) throw unreadable("listEmpty");

  const entries = readEntries(rows);
  if (entries.filter(({ fault }) => fault !== "lineIsTitle").length > importAddresses)
    throw tooLong();
  return entries;
}
