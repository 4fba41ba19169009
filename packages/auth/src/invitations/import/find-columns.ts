import { ROLES } from "@roster/config/roles";
import { LOCALES, roleLabel } from "@roster/messages";
import { hasAddress, type Row, unreadable } from "./row";

const ROWS_SEARCHED = 30;

const EMAIL_NAME =
  /^(user|member|work|business|primary)?(e?mails?(add?ress(es?)?|id|1value)?|(adresse|indirizzo)e?mail|courriel|correo(electronico)?|userprincipalname)(required)?$/;
const EMAIL_HINT = /mail|courriel|correo/;
const ROLE_NAME =
  /^(user|member|team|org|organi[sz]ation)?(roles?|rolle|rol|ruolo)(name|optional)?$/;

const ROLE_SPELLINGS = new Map<string, string>([
  ["administrator", "admin"],

  ...ROLES.flatMap((role) =>
    [role, ...LOCALES.map((locale) => roleLabel(role, locale))].map(
      (name) => [name.toLowerCase(), role] as const,
    ),
  ),
]);

/** The role that a cell names, in any case. */
export const roleNamed = (cell = "") => ROLE_SPELLINGS.get(cell.toLowerCase().replace(/\.$/, ""));

/** "E-Mail Address" and "email_address" are the same name. */
const simplify = (cell: string) =>
  cell
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "");

function columnsNamed({ cells }: Row, name: RegExp) {
  return cells.flatMap((cell, column) =>
    !hasAddress(cell) && name.test(simplify(cell)) ? column : [],
  );
}

function onlyColumn(header: Row, columns: number[]) {
  if (columns.length > 1) {
    const names = columns.map((column) => header.cells[column]).join(", ");
    throw unreadable("listSeveralColumns", { names });
  }
  return columns[0];
}

/** The first column in which a row with an address names a role. */
export function guessRoleColumn(rows: Row[]) {
  const named = rows.find(({ cells }) => cells.some(hasAddress) && cells.some(roleNamed));
  return named?.cells.findIndex(roleNamed);
}

const ACCESS_HINT = /access|permission|rights|rechte|level|type|role/;

function findRoleColumn(header: Row, body: Row[]) {
  const isFilled = (column: number) => body.some(({ cells }) => cells[column]);
  const holdsRoles = (column: number) => body.some(({ cells }) => roleNamed(cells[column]));
  // A column under any other name is left alone: a department called "Admin" grants nothing.
  return (
    onlyColumn(header, columnsNamed(header, ROLE_NAME).filter(isFilled)) ??
    onlyColumn(header, columnsNamed(header, ACCESS_HINT).filter(holdsRoles))
  );
}

/** The header row and its columns, if the list has one. */
export function findColumns(rows: Row[]) {
  const top = rows.slice(0, ROWS_SEARCHED).filter(({ cells }) => !cells.some(hasAddress));
  const firstEntry = rows.find(({ cells }) => cells.some(hasAddress))?.line ?? 0;
  const justAboveEntries = top.filter(({ line }) => line < firstEntry).slice(-1);

  const searches = [
    { candidates: justAboveEntries, name: EMAIL_NAME },
    { candidates: top, name: EMAIL_NAME },
    { candidates: justAboveEntries, name: EMAIL_HINT },
  ];
  for (const { candidates, name } of searches) {
    for (const header of candidates) {
      const body = rows.filter(({ line }) => line > header.line);
      const holdsAddresses = (column: number) =>
        body.some(({ cells }) => hasAddress(cells[column]));
      const email = onlyColumn(header, columnsNamed(header, name).filter(holdsAddresses));
      // One word above wider rows is their title, such as "Emails", and names no column.
      const isTitle =
        header.cells.filter(Boolean).length === 1 && guessRoleColumn(body) !== undefined;
      if (email !== undefined && !isTitle)
        return { header, email, role: findRoleColumn(header, body) };
    }
  }
}
