import { expect, test } from "vitest";
import { withConnection } from "../postgres/connection";
import { savedRules } from "./folder";
import { renderRules } from "./render";

// The command works as a superuser, and this as another role in another time zone.
test("prisma/rules shows the functions and policies that the migrations leave", async () => {
  const current = await withConnection(process.env.DATABASE_URL, renderRules);
  const saved = savedRules();
  for (const file of Object.keys({ ...saved, ...current })) {
    const cure = `prisma/rules/${file} is out of date. Run \`npm run db:rules\``;
    expect(saved[file], cure).toBe(current[file]);
  }
});
