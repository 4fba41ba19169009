import { AppError, type ErrorDetails, type Reason } from "../../errors/app-error";

export interface Row {
  /** As an editor or a spreadsheet would number it. */
  line: number;
  cells: string[];
}

/** A fault of the whole list, which stops the import. */
export function unreadable(reason: Reason, values?: ErrorDetails["values"], cause?: unknown) {
  return new AppError("BAD_REQUEST", { reason, values, cause, field: "file" });
}

/** Drops the invisible characters that come along with copied text, and evens out spaces. */
export function cleanCell(cell: string) {
  return cell
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

export const hasAddress = (cell = "") => cell.includes("@");
