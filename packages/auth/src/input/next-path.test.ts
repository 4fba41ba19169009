import fc from "fast-check";
import { expect, test } from "vitest";
import { safeNextPath } from "./next-path";

test("a path on this site is kept, less any token", () => {
  expect(safeNextPath("/org/acme/members?q=ana")).toBe("/org/acme/members?q=ana");
  expect(safeNextPath("/accept-invitation/1?token=secret")).toBe("/accept-invitation/1");
});

test.each([
  undefined,
  "",
  "https://other.example",
  "//other.example",
  "/\\other.example",
  "/\t/other.example",
  "/.//other.example",
  "javascript:alert(1)",
])("%j is ignored", (next) => expect(safeNextPath(next)).toBe("/dashboard"));

test("nothing leads to another origin", () => {
  const piece = fc.constantFrom(
    "/",
    "\\",
    ".",
    "..",
    "%2f",
    "%2e",
    "\t",
    "\n",
    " ",
    "@",
    ":",
    "?",
    "#",
    "other.example",
    "http:",
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      expect(new URL(safeNextPath(`/${pieces.join("")}`), "https://app.example").origin).toBe(
        "https://app.example",
      );
    }),
    { seed: 2, numRuns: 3000 },
  );
});
