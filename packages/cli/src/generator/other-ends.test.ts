import { expect, test } from "vitest";
import { Draft } from "./draft";
import { planOtherEnds } from "./other-ends";

const model = (name, ...lines) =>
  `model ${name} {\n${["id String @id", ...lines].map((line) => `  ${line}\n`).join("")}}\n`;
const key = (name) => `@relation(${name ? `"${name}", ` : ""}fields: [a], references: [b])`;

function completed(...models) {
  const draft = new Draft();
  draft.files.set("schema", models.join(""));
  planOtherEnds(draft, ["schema"]);
  return draft.read("schema");
}

test("each relation gets its other end, under its name, once", () => {
  const story = model("Story", `author Member ${key()}`, `editor Member? ${key("Story.editor")}`);
  const member = model(
    "Member",
    "stories Story[]",
    'storiesByEditor Story[] @relation("Story.editor")',
  );
  expect(completed(model("Member"), story)).toBe(member + story);
  expect(completed(member, story)).toBe(member + story);
});

test("an end that is left over goes from the core's models, and stays in others", () => {
  const tag = model("Tag", "stories Story[]");
  expect(completed(model("User", "stories Story[]"), tag, model("Story"))).toBe(
    model("User") + tag + model("Story"),
  );
});
