import { expect, test } from "vitest";
import { Draft } from "./draft";
import { namesFor } from "./names";
import { planDatabase } from "./plan-database";
import { renderFolder } from "./templates";

test("a child's policy finds its parent under another table name", async () => {
  const parent = { ...namesFor("group"), about: "aboutGroup" };
  const blueprint = { names: namesFor("sample-minute"), fields: [], parent };
  const draft = new Draft();
  for (const { path, content } of renderFolder("rows", blueprint)) draft.create(path, content);
  draft.edit("prisma/schema/group.prisma", (schema) =>
    schema.replace(/^(model Group \{\n.*?)( {2}@@map.*?\n)?\}/ms, '$1  @@map("circles")\n}'),
  );

  await planDatabase(draft, blueprint);
  const [, migration] = [...draft.files].find(([path]) => path.endsWith("migration.sql"));
  expect(migration).toContain('EXISTS (SELECT FROM "circles" parent');
});
