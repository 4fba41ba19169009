import fc from "fast-check";
import { expect, test } from "vitest";
import { promptOf } from "./prompt";

const message = fc.record({
  role: fc.constantFrom("user", "assistant"),
  text: fc.constantFrom("", " \n", "a", "b"),
});

test("any history takes turns from the user to the user, and loses nothing that the user said", () => {
  const said = (messages) =>
    messages
      .flatMap(({ role, text, content }) => (role === "user" ? (text ?? content) : []))
      .join("")
      .replace(/\s/g, "");
  fc.assert(
    fc.property(fc.array(message), (earlier) => {
      const messages = [...earlier, { role: "user", text: "now" }];
      const prompt = promptOf(messages);
      expect(prompt.map(({ role }) => role).join()).toMatch(/^(user,assistant,)*user$/);
      expect(prompt.filter(({ content }) => !content.trim())).toEqual([]);
      expect(said(prompt)).toBe(said(messages));
    }),
    { seed: 1 },
  );
});
