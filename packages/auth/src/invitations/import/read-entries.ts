import type { Reason } from "../../errors/app-error";
import { findAddresses } from "./find-addresses";
import { findColumns, guessRoleColumn, roleNamed } from "./find-columns";
import { hasAddress, type Row } from "./row";

/** One person on the list, as written. */
export interface Entry {
  line: number;
  address: string;
  role?: string;
  fault?: Reason;
}

function faulty({ line, cells }: Row, fault: Reason): Entry[] {
  return [{ line, address: cells.filter(Boolean).join(", "), fault }];
}

function entriesOf(row: Row, addressCells: string[], roleCell?: string): Entry[] {
  const mentions = addressCells.flatMap(findAddresses);
  if (mentions.length === 0) return faulty(row, "lineHasNoAddress");
  // An unknown role is passed on as written, so that the answer can name it.
  const rowRole = roleNamed(roleCell) ?? (roleCell || undefined);
  return mentions.map(({ address, role }) => ({ line: row.line, address, role: role ?? rowRole }));
}

function readUnderHeader(rows: Row[], columns: NonNullable<ReturnType<typeof findColumns>>) {
  const { header, email, role } = columns;
  return rows.flatMap((row): Entry[] => {
    const { line, cells } = row;
    if (line < header.line) return cells.some(hasAddress) ? faulty(row, "lineIsTitle") : [];
    const addressCell = cells[email] ?? "";
    // The header itself, or its repeat where two lists were joined.
    if (addressCell === header.cells[email]) return [];
    if (addressCell && !hasAddress(addressCell)) return [{ line, address: addressCell }];
    return entriesOf(row, [addressCell], role === undefined ? undefined : cells[role]);
  });
}

function readWithoutHeader(rows: Row[]) {
  const roleColumn = guessRoleColumn(rows);
  const firstEntry = rows.find(({ cells }) => cells.some(hasAddress))?.line ?? 0;

  return rows.flatMap((row): Entry[] => {
    const filled = row.cells.filter(Boolean);
    const addressCells = filled.filter(hasAddress);
    const roles = filled.filter(roleNamed);
    // A title has several words, and nothing that looks like a mistyped address.
    const readsAsTitle = /^[^.]* [^.]*\.?$/.test(filled.join(" ")) && roles.length === 0;
    if (row.line < firstEntry && readsAsTitle) return faulty(row, "lineIsTitle");
    if (new Set(roles.map(roleNamed)).size > 1) return faulty(row, "lineSeveralRoles");

    // Beside other cells, a second address may be the person's manager rather than a guest.
    const isTableRow = filled.some(
      (cell, index) =>
        !hasAddress(cell) && !filled[index + 1]?.includes("<") && !/\.\w\w/.test(cell),
    );
    if (addressCells.length > 1 && isTableRow) return faulty(row, "lineSeveralAddresses");

    const inRoleColumn = roleColumn === undefined ? undefined : row.cells[roleColumn];
    const roleCell = roles[0] ?? (hasAddress(inRoleColumn) ? undefined : inRoleColumn);
    // In a run of addresses, "bo.example.com" is a mistyped one and must not vanish.
    const mistyped =
      addressCells.length > 0 && !isTableRow
        ? filled.filter((cell) => /^[^@ ]+\.\w{2,}$/.test(cell))
        : [];
    return [
      ...entriesOf(row, addressCells, roleCell),
      ...mistyped.map((address) => ({ line: row.line, address })),
    ];
  });
}

export function readEntries(rows: Row[]): Entry[] {
  const columns = findColumns(rows);
  return columns ? readUnderHeader(rows, columns) : readWithoutHeader(rows);
}
