/** A table that someone writes by hand, and `npm run dev` as they work on it. */
import { findFreePort } from "@roster/cli/ports";
import { runCommand } from "@roster/testing/app-process";
import { scratchCopy } from "@roster/testing/scratch-copy";
import { expect, onTestFinished, test } from "vitest";

const model = (name, ...more) => `model ${name} {
  id String @id
  organizationId String
  organization Organization @relation(fields: [organizationId], references: [id], onDelete: Cascade)
  ${more.join("\n")}
  @@unique([organizationId, id])
}
`;

const job = (text) => `import { tenantJob } from "@roster/auth/jobs";
console.log("${text}");
export const sweep = tenantJob({ name: "sweep", schedule: "0 3 * * *" }, async () => console.log("Swept"));`;

test("a crossing key and a missing policy are refused with their cure, and the worker follows the source", async () => {
  const project = await scratchCopy();
  const dev = async () =>
    runCommand(["dev"], { PORT: await findFreePort() }, { root: project.folder });
  const withKey = (fields, references) =>
    project.write(
      "prisma/schema/shelf.prisma",
      model("Shelf") +
        model(
          "Book",
          "shelfId String",
          `shelf Shelf @relation(fields: [${fields}], references: [${references}], onDelete: Cascade)`,
        ),
    );

  withKey("shelfId", "id");
  expect(await project.attempt("npm run db:migrate:dev")).toEqual({
    exitCode: 1,
    output: expect.stringContaining('FOREIGN KEY ("organizationId", "shelfId")'),
  });
  expect(await project.run("git status --porcelain")).toBe("?? prisma/schema/shelf.prisma\n");

  withKey("organizationId, shelfId", "organizationId, id");
  const [, migration] = /Wrote (\S+)/.exec(
    await project.run("npm run db:migrate:dev -- --name shelves --create-only"),
  );
  expect(project.read(migration)).toContain(`CALL app.scope_to_organization('"Book"')`);
  project.replace(migration, /-- Isolation.*/s, 'GRANT SELECT ON "Book" TO app_tenant;');

  const refused = await dev();
  expect(await refused.exited).toBe(1);
  expect(refused.stderr).toContain(`CALL app.scope_to_organization('"Book"')`);
  expect((await project.attempt("npm run db:migrate:dev")).exitCode).toBe(1);
  await project.run("npm run db:migrate:dev -- --name isolation --create-only");

  await project.run("npm run generate -- sample-glue --bare && npm run db:seed");
  const running = await (await dev()).ready();
  onTestFinished(() => running.stop());
  const output = () => running.stdout + running.stderr;
  project.write("packages/sample-glue/src/jobs.ts", "export const = half written");
  await expect.poll(output).toContain("The worker stopped");
  project.write("packages/sample-glue/src/jobs.ts", job("Loaded anew"));
  await expect.poll(output).toContain("Loaded anew");
  await project.run("npm run job -- sweep");
  await expect.poll(output).toContain("Swept");
  expect(await running.stop()).toBe(0);
});
