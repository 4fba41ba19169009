import fc from "fast-check";
import { expect, test } from "vitest";
import { seal, unseal } from "./seal";

test("any text comes back as it was, and never seals alike twice", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), (text) => {
      expect(unseal(seal(text))).toBe(text);
      expect(seal(text)).not.toBe(seal(text));
    }),
    { seed: 1 },
  );
});

test("an altered value is refused", () => {
  const [version, nonce, tag] = seal("one").split(".");
  expect(() => unseal([version, nonce, tag, seal("two").split(".")[3]].join("."))).toThrow(
    /Cannot decrypt/,
  );
});
