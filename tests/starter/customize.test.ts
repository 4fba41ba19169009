/** Follows docs/start/customizing.md in a copy of the project. */
import { scratchCopy } from "@roster/testing/scratch-copy";
import { expect, test } from "vitest";

const PROBE = `
import { sql } from "@roster/testing/database";
import { createCast } from "@roster/testing/people";
import { expect, test } from "vitest";

test("custom fields, a new role and other table names", async () => {
  const { team, owner, admin, member, outsider } = await createCast();
  expect((await admin.patch(team.path, { industry: "Mining" })).body.industry).toBe("Mining");
  expect((await admin.patch(team.path, { industry: 7 })).body.fields).toHaveProperty("industry");

  const first = await admin.post(team.path + "/invitations", { email: outsider.email, role: "viewer", department: "Sales" });
  const { body } = await admin.post(team.path + "/invitations/" + first.body.id + "/resend");
  await outsider.post("/invitations/" + body.id + "/accept");
  expect((await member.get(team.path + "/members?role=viewer")).body.items).toMatchObject([{ department: "Sales" }]);
  expect((await admin.patch(team.path + "/members/" + outsider.id, { department: "Legal" })).body.department).toBe("Legal");
  expect((await outsider.get(team.path + "/invitations")).outcome).toBe("403 FORBIDDEN");

  expect((await owner.post(team.path + "/leave")).outcome).toBe("409 LAST_OWNER");
  await expect(sql("DELETE FROM memberships")).rejects.toThrow("LAST_OWNER");
});`;

test("custom fields, another role and other table names work as the guide says", async () => {
  const project = await scratchCopy();
  for (const [model, table, field] of [
    ["Organization", "teams", "industry"],
    ["Member", "memberships", "department"],
    ["Invitation", "invites", "department"],
  ]) {
    const schema = `prisma/schema/${model.toLowerCase()}.prisma`;
    project.replace(
      schema,
      `model ${model} {`,
      `model ${model} {\n  ${field} String?\n  @@map("${table}")`,
    );
    project.replace(
      "packages/auth/src/custom-fields.ts",
      `${model.toLowerCase()}: {}`,
      `${model.toLowerCase()}: { ${field}: z.string().max(100).nullable() }`,
    );
  }
  project.replace(
    "packages/config/roster.config.ts",
    /member: \{ rank: 1.*/,
    '$&\nviewer: { rank: 0, permissions: { organization: ["read"], member: ["read"] } },',
  );
  project.write(
    "prisma/migrations/20990101000000_rename/migration.sql",
    'ALTER TABLE "Organization" RENAME TO teams; ALTER TABLE "Member" RENAME TO memberships; ALTER TABLE "Invitation" RENAME TO invites;',
  );

  const [, migration] = /Wrote (\S+)/.exec(
    await project.run("npm run db:migrate:dev -- --name custom_fields --create-only"),
  );
  expect(project.read(migration)).not.toContain("DROP");
  project.write(
    migration,
    `${project.read(migration)}\nGRANT UPDATE (industry) ON teams TO app_tenant;\nGRANT UPDATE (department) ON memberships TO app_tenant;\n`,
  );
  project.write("tests/probe.test.ts", PROBE);

  expect(await project.attempt("npx vitest run rules/folder")).toEqual({
    exitCode: 1,
    output: expect.stringContaining("Run `npm run db:rules`"),
  });
  await project.run("npm run db:rules && npm run typecheck");
  expect(project.read("prisma/rules/member.sql")).toContain("POLICY leaving ON memberships");
  expect(
    await project.run("npx vitest run probe manage-members db/src/catalog cli/src/rules"),
  ).toMatch(/Test Files +5 passed/);
});
