import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { config } from "@roster/config";
import { SetupError } from "@roster/config/setup-error";
import { schemaChanges } from "../migrations/diff";
import { readSchemaFiles } from "../migrations/files";
import { nextMigrationName } from "../migrations/write";
import { ROOT } from "../paths";
import { Draft } from "./draft";
import { fill, type Names } from "./names";

const TEMPLATES = join(ROOT, "packages/cli/templates");
const MESSAGES = "packages/messages";

const template = (path: string, names: Names) =>
  fill(readFileSync(join(TEMPLATES, path), "utf8"), names);

function assertFree({ thing, things, Thing, folder }: Names, draft: Draft) {
  const schema = readSchemaFiles()
    .map(({ content }) => content)
    .join("\n");
  const uses = {
    "a model or table": new RegExp(`^(model|enum) ${Thing} |@@map\\("${Thing}"\\)`, "im").test(
      schema,
    ),
    "a permission": Object.hasOwn(config.permissions, thing),
    "a package": existsSync(join(ROOT, "packages", folder)),
    "a part of the router": new RegExp(`^  ${things}[:,]`, "m").test(
      draft.read("packages/api/src/router.ts"),
    ),
    "a page": things in JSON.parse(draft.read(`${MESSAGES}/en/shell.json`)).pages,
    "an audit action":
      `${thing}_` ===
      draft.read(`${MESSAGES}/en/audit.json`).match(new RegExp(`(?<=")${thing}_`))?.[0],
  };
  const [use] = Object.entries(uses).find(([, isTaken]) => isTaken) ?? [];
  if (use) throw new SetupError(`The name is taken: "${thing}" is already ${use}.`);
}

async function planDatabase(draft: Draft, names: Names) {
  for (const model of ["Organization", "Member"]) {
    const path = `prisma/schema/${model.toLowerCase()}.prisma`;
    draft.edit(path, (schema) =>
      schema.replace(
        new RegExp(`(^model ${model} \\{[^]*?)(\\n\\n  @@)`, "m"),
        `$1\n  ${names.things} ${names.Thing}[]$2`,
      ),
    );
  }
  const before = readSchemaFiles();
  const after = [...new Set([...before.map(({ path }) => path), `${names.file}.prisma`])].map(
    (path) => ({ path, content: draft.read(`prisma/schema/${path}`) }),
  );
  // Prisma would clear the whole key, and the organization must stay.
  const tables = (await schemaChanges(before, after)).replace(
    "ON DELETE SET NULL",
    '$& ("ownerId")',
  );
  draft.create(
    `prisma/migrations/${nextMigrationName(`add_${names.folder}`)}/migration.sql`,
    `${tables}\n${template("policies.sql", names)}`,
  );
}

/** Every language starts with the English text, to be translated. */
function planMessages(draft: Draft, names: Names) {
  const { page, permissions, actions } = JSON.parse(template("messages.json", names));
  for (const locale of readdirSync(join(ROOT, MESSAGES)).filter((name) =>
    existsSync(join(ROOT, MESSAGES, name, "shell.json")),
  )) {
    const path = (file: string) => `${MESSAGES}/${locale}/${file}`;
    draft.create(path(`${names.folder}.json`), JSON.stringify(page, null, 2));
    draft.addImport(
      path("index.ts"),
      fill('import __things__Messages from "./__folder__.json";', names),
    );
    draft.addAtMarkers(path("index.ts"), fill("__things__: __things__Messages,", names));
    draft.editJson(path("shell.json"), (shell) =>
      Object.assign(shell.pages, { [names.things]: names.Labels }),
    );
    draft.editJson(path("roles.json"), (roles) => Object.assign(roles.permissions, permissions));
    draft.editJson(path("audit.json"), (audit) => Object.assign(audit.actions, actions));
  }
}

function planRegistrations(draft: Draft, names: Names) {
  const register = (path: string, imports: string | undefined, ...lines: string[]) => {
    if (imports) draft.addImport(path, fill(imports, names));
    draft.addAtMarkers(path, ...lines.map((line) => fill(line, names)));
  };
  register(
    "packages/config/roster.config.ts",
    undefined,
    '__thing__: ["read", "write", "manage"],',
    '__thing__: ["read", "write"],',
  );
  register(
    "packages/api/src/router.ts",
    'import { __thing__Router } from "@roster/__folder__/router";',
    "__things__: __thing__Router,",
  );
  register(
    "packages/api/src/offboarding.ts",
    'import { __thing__Offboarding } from "@roster/__folder__/offboarding";',
    "__thing__Offboarding,",
  );
  register(
    "apps/web/src/features/shell/navigation.ts",
    draft.read("apps/web/src/features/shell/navigation.ts").includes("Box,")
      ? undefined
      : 'import { Box } from "lucide-react";',
    '{ name: "__things__", path: "/__folder__", icon: Box, permission: "__thing__:read" },',
  );
  register(
    "packages/testing/src/access-matrix.ts",
    undefined,
    '...ownedResource("__things__", "/__folder__"),',
  );
  for (const manifest of ["packages/api/package.json", "apps/web/package.json"]) {
    draft.editJson(manifest, (json) => {
      json.dependencies = Object.fromEntries(
        Object.entries({ ...json.dependencies, [`@roster/${names.folder}`]: "*" }).sort(),
      );
    });
  }
}

export async function planFeature(names: Names) {
  const draft = new Draft();
  assertFree(names, draft);
  for (const path of readdirSync(join(TEMPLATES, "feature"), {
    recursive: true,
    encoding: "utf8",
  })) {
    if (!path.endsWith(".template")) continue;
    draft.create(
      fill(path.replaceAll(sep, "/"), names).replace(/\.template$/, ""),
      template(join("feature", path), names),
    );
  }
  await planDatabase(draft, names);
  planMessages(draft, names);
  planRegistrations(draft, names);
  return draft;
}
