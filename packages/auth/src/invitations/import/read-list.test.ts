import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { describeError } from "../../errors/problem";
import { presentRow, screenEntries } from "./import-row";
import { readList } from "./read-list";

const read = async (content) =>
  screenEntries(await readList(new Blob([content])), "member").map(presentRow);
const summary = async (content) =>
  (await read(content)).map(
    ({ line, email, role, outcome }) =>
      `${line} ${outcome === "invited" ? `${email} ${role}` : outcome}`,
  );
const invitees = async (content) =>
  (await read(content)).map(({ email, role, outcome }) => `${email} ${role} ${outcome}`);
const refusalOf = (content) =>
  read(content).then(
    () => "accepted",
    (error) => describeError(error).message,
  );
const workbook = (...sheets) =>
  writeWorkbook(sheets.map((data, index) => ({ data, sheet: `Tab ${index + 1}` }))).toBuffer();

const EXPECTED = ["ida@example.com member invited", "jo+ops@example.org admin invited"];

const ENCODINGS = {
  utf8: (text) => Buffer.from(text),
  utf8WithMark: (text) => Buffer.from(`\uFEFF${text}`),
  utf16: (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  utf16WithoutMark: (text) => Buffer.from(text, "utf16le"),
  utf16BigEndian: (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  utf32: (text) =>
    Buffer.from(Uint32Array.from(`\uFEFF${text}`, (letter) => letter.codePointAt(0)).buffer),
  latin1: (text) => Buffer.from(text, "latin1"),
};

test("one list gives one result, however it is saved", async () => {
  const way = fc.record({
    encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
    separator: fc.constantFrom(",", ";", "\t", "|"),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
    order: fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
    header: fc.constantFrom(
      undefined,
      ["Email", "Role", "Name"],
      ["E-Mail-Adresse", "Rolle", "Name"],
      ["work_email", "Access level", "Who"],
    ),
    title: fc.constantFrom([], ["Mailing list, spring"], ["", "Team", ""]),
    quotesAll: fc.boolean(),
    shouts: fc.boolean(),
    blankRows: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(
      way,
      async ({
        encoding,
        separator,
        lineEnd,
        order,
        header,
        title,
        quotesAll,
        shouts,
        blankRows,
      }) => {
        const cell = (text) =>
          quotesAll || /[,"\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
        const line = (cells) =>
          order
            .map((column) => cell(shouts ? ` ${cells[column].toUpperCase()} ` : cells[column]))
            .join(separator);
        const people = [
          ["ida@example.com", "member", "Ibáñez, Ida"],
          ["jo+ops@example.org", "Admin", 'Jo "JJ"\nO\'Hara'],
        ].map(line);
        const lines = [...(header ? [...title, line(header)] : []), ...people];
        const text = lines.join(
          blankRows ? `${lineEnd}${separator}${separator}${lineEnd}` : lineEnd,
        );
        expect(await invitees(ENCODINGS[encoding](text))).toEqual(EXPECTED);
      },
    ),
    { seed: 5, numRuns: 500 },
  );
});

test.each([
  [
    "a mail program's recipients",
    '"Ibáñez, Ida" <ida@example.com>; Jo <jo@example.com>, kim@example.com',
  ],
  [
    "the same without quotes",
    "Ibáñez, Ida <ida@example.com>; O'Hara, Jo <jo@example.com>; kim@example.com;",
  ],
  ["commas", "ida@example.com, jo@example.com,kim@example.com,"],
  ["spaces", "ida@example.com jo@example.com\u00a0kim@example.com"],
  [
    "links and invisible characters",
    "mailto:ida@example.com\n\u200bjo@example.com\u200e\nKim [mailto:kim@example.com]",
  ],
  ["a bulleted list", "- ida@example.com\n• Jo (jo@example.com)\n3. kim@example.com (Kim)"],
  [
    "Excel's separator line",
    "sep=;\nName;Email\nI;ida@example.com\nJ;jo@example.com\nK;kim@example.com",
  ],
  [
    "a manager's column",
    "Manager email,Email\nm@example.com,ida@example.com\nm@example.com,jo@example.com\n,kim@example.com",
  ],
  [
    "a department called Admin",
    "Email,Department\nida@example.com,Admin\njo@example.com,Sales\nkim@example.com,",
  ],
  [
    "a list copied from a chat",
    "```csv\nida@example.com,Member.\njo@example.com,member\nkim@example.com\n```",
  ],
  ["two lists joined", "Email\nida@example.com\nEmail\njo@example.com\nkim@example.com"],
])("%s", async (_kind, text) => {
  expect(await invitees(text)).toEqual(
    ["ida", "jo", "kim"].map((name) => `${name}@example.com member invited`),
  );
});

test("a bad line is reported by its number, and does not stop the good ones", async () => {
  const text = [
    "name,email,role",
    '"Unclosed,ida@example.com,member',
    "",
    '"Two\nlines",jo@example.com,admin',
    "Typo,kim.example.com,member",
    "Space,lee smith@example.com,member",
    "Missing,,member",
    "Again,IDA@example.com,member",
    "Conflict,jo@example.com,member",
    "Last,max@example.com,",
  ].join("\n");
  expect(await summary(text)).toEqual([
    "2 ida@example.com member",
    "4 jo@example.com admin",
    "6 invalid",
    "7 invalid",
    "8 invalid",
    "9 skipped",
    "10 invalid",
    "11 max@example.com member",
  ]);
  expect((await read(text)).at(-2).message).toContain("Line 4");
});

test("without a header, no line vanishes and no second address is guessed at", async () => {
  expect(await summary("nonsense\nida@example.com\nJo,jo@example.com,boss@example.com")).toEqual([
    "1 invalid",
    "2 ida@example.com member",
    "3 invalid",
  ]);
  expect(await summary("Our new people\nida@example.com")).toEqual([
    "1 skipped",
    "2 ida@example.com member",
  ]);
  expect(await summary("ida@example.com, jo.example.com")).toEqual([
    "1 ida@example.com member",
    "1 invalid",
  ]);
  expect(await summary("ida@example.com,owner of the place\njo@example.com,admin")).toEqual([
    "1 ida@example.com owner of the place",
    "2 jo@example.com admin",
  ]);
});

describe("spreadsheets", () => {
  const table = [
    [null],
    ["Team"],
    ["Role", "No.", "Email"],
    ["member", 1, "ida@example.com"],
    [null],
    ["Admin", 2, "jo+ops@example.org"],
  ];

  test("are read from whichever sheet has addresses, with the sheet's row numbers", async () => {
    expect(await summary(await workbook([["Notes"]], table))).toEqual([
      "4 ida@example.com member",
      "6 jo+ops@example.org admin",
    ]);
  });

  test("that would fill the memory are refused", async () => {
    const files = unzipSync(await workbook(table));
    const sheet = "xl/worksheets/sheet1.xml";
    const farCell = Buffer.from(files[sheet])
      .toString()
      .replace("</sheetData>", '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>');
    for (const content of [strToU8(farCell), new Uint8Array(40 * 2 ** 20)]) {
      expect(await refusalOf(zipSync({ ...files, [sheet]: content }, { level: 1 }))).toContain(
        "too large once unpacked",
      );
    }
  });

  test("with addresses on several sheets, or cut short, are refused", async () => {
    expect(await refusalOf(await workbook(table, table))).toContain("(Tab 1, Tab 2)");
    expect(await refusalOf((await workbook(table)).subarray(0, 500))).toContain("cannot be read");
  });
});

test.each([
  ["nothing", "", "No email addresses"],
  ["only a header", "email,role\n", "No email addresses"],
  ["two address columns", "Email,Work email\na@example.com,b@example.com", "(Email, Work email)"],
  ["an old Excel file", Buffer.from("d0cf11e0a1b11ae1", "hex"), "Save it as xlsx or CSV"],
  ["an image", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), "not a CSV"],
  ["5,001 lines", "a@example.com\n".repeat(5001), "more than 5,000"],
  ["5,001 addresses on a line", "a@example.com,".repeat(5001), "more than 5,000"],
  ["over a megabyte", "x".repeat(2 ** 20 + 1), "1 MB"],
])("a file with %s is refused, naming the cause", async (_kind, content, cause) => {
  expect(await refusalOf(content)).toContain(cause);
});

test("no text at all makes the reader fail other than with a named cause", async () => {
  const piece = fc.constantFrom(
    '"',
    ",",
    ";",
    "\t",
    "\n",
    "<",
    ">",
    "(",
    " ",
    "@",
    "a@example.com",
    "email",
    "role",
    "admin",
    "\\",
    "é",
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 30, size: "max" }), async (pieces) => {
      expect(await refusalOf(pieces.join(""))).not.toContain("on our side");
    }),
    { seed: 6, numRuns: 1000 },
  );
});
