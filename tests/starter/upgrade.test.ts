/** Follows docs/building/upgrading.md in a project that generated a feature with the first release. */
import { spawnSync } from "node:child_process";
import { readdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "@roster/cli/paths";
import {
  lendDependencies,
  scratchCopy,
  scratchFolder,
  shellIn,
} from "@roster/testing/scratch-copy";
import { expect, test } from "vitest";

const RELEASE = "6a3f3b4";
// A scaffolded project, or a shallow clone, does not have it.
const hasRelease =
  spawnSync("git", ["cat-file", "-e", `${RELEASE}^{commit}`], { cwd: ROOT }).status === 0;

const script = (body) => `
import { call } from "@orpc/server";
import { createContext } from "@roster/auth/gate/context";
import { auth } from "@roster/auth/identity/auth";
import { systemDb } from "@roster/db/system";
import { router } from "@roster/api/router";
const { userId, organizationId } = await systemDb().member.findFirstOrThrow({ where: { role: "owner" }, orderBy: { id: "asc" } });
const { token } = await (await auth().$context).internalAdapter.createSession(userId);
const use = (useCase, input) =>
  call(useCase, { organizationId, ...input }, { context: createContext(new Headers({ authorization: "Bearer " + token })) });
${body}`;

/** Runs it against the project's own database, which is migrated first. */
async function runInApp(project, body) {
  project.write(".data/probe.mts", script(body));
  const seed = project.read("prisma/seed.ts");
  project.write("prisma/seed.ts", 'await import("../.data/probe.mts");');
  const output = await project.run("npm run db:seed");
  project.write("prisma/seed.ts", seed);
  return output;
}

test.runIf(hasRelease)(
  "a feature from the first release, with data, merges this version and stays as it is",
  async () => {
    const project = shellIn(scratchFolder());
    await project.run(
      `git clone -q --no-checkout "${ROOT}" . && git checkout -q -b product ${RELEASE}`,
    );
    lendDependencies(project.folder);
    await project.run("npm run generate -- invoice");
    // As if it had been generated after this version's migrations were written.
    const migrations = join(project.folder, "prisma/migrations");
    const own = readdirSync(migrations).find((name) => name.endsWith("add_invoices"));
    renameSync(join(migrations, own), join(migrations, "20990101000000_add_invoices"));
    await project.run("npm run db:seed && git add --all && git commit -qm Invoices");
    await runInApp(project, 'await use(router.invoices.create, { name: "Stored before" });');

    const later = await scratchCopy({ withDependencies: false });
    await project.run(
      `git fetch -q "${later.folder}" main && git branch later $(git commit-tree 'FETCH_HEAD^{tree}' -p ${RELEASE} -m Later)`,
    );
    await project.attempt("git merge later");
    await project.run("npm run upgrade && git commit -qam Upgrade");
    expect(await project.run("git show HEAD:prisma/rules/invoice.sql")).toContain("CREATE POLICY");

    const ownFiles =
      "packages/invoices apps/web/src/features/invoices 'apps/web/src/app/org/*/invoices/*' prisma/schema/invoice.prisma 'packages/messages/*/invoices.json' 'prisma/migrations/2099*'";
    expect(await project.run(`git diff --stat HEAD^ HEAD -- ${ownFiles}`)).toBe("");
    await project.run("npm run lint");
    expect(
      await runInApp(project, "console.log((await use(router.invoices.list)).items);"),
    ).toContain("Stored before");
    expect(await project.run("npm run db:migrate:dev")).toContain("The schema has not changed");

    await project.run("npm run generate -- line --parent invoice");
    expect(
      await project.run(
        "npx vitest run packages/invoices packages/lines db/src/catalog catalogs with-messages config/src/roles rules/folder",
      ),
    ).toMatch(/Test Files +7 passed/);
    expect(
      await project.run(
        "npx vitest run access-matrix --reporter=verbose -t 'invoices|every use case'",
      ),
    ).toMatch(/✓ .*invoices\.update/);
  },
);

test("a conflict in prisma/rules is settled from the migrations of both sides", async () => {
  const project = await scratchCopy();
  for (const side of ["theirs", "ours"]) {
    await project.run(`git checkout -q -b ${side} main`);
    project.write(
      `prisma/migrations/20990101000000_${side}/migration.sql`,
      `CREATE POLICY zz_${side} ON "Member" AS RESTRICTIVE TO app_tenant USING (true);`,
    );
    await project.run(`npm run db:rules && git add --all && git commit -qm ${side}`);
  }
  expect((await project.attempt("git merge theirs")).output).toContain(
    "conflict in prisma/rules/member.sql",
  );
  await project.run("npm run upgrade && git commit -qam Upgrade");
  expect(await project.run("git show HEAD:prisma/rules/member.sql")).toMatch(
    /^CREATE POLICY zz_ours .*\nCREATE POLICY zz_theirs /m,
  );
});
