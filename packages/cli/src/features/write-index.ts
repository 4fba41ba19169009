/**
 * The core cannot import the features, which are above it. So each package that needs a part of
 * them gets a generated file that does, as the database package gets its client.
 */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { exists, ROOT } from "../paths";
import { FEATURE_LIST, installedFeatures } from "./list";
import { deleteSlotsExcept, slotFiles } from "./slots";

const HEADER = `// Written from ${FEATURE_LIST} by every command. Changes here are lost.\n`;

/** The same from `packages/<any>/src/generated` and `apps/<any>/src/generated`. */
const from = (feature: string, file: string) => `"../../../../packages/${feature}/${file}"`;

/** The features that have this file, each with a name to import it under. */
function having(features: string[], file: string) {
  return features
    .filter((feature) => exists(`packages/${feature}/src/${file}.ts`))
    .map((feature) => ({
      feature,
      alias: `${file}$${feature}`.replace(/[-.]/g, "_"),
      source: from(feature, `src/${file}`),
    }));
}

type Modules = ReturnType<typeof having>;

const importing = (modules: Modules, name: string) =>
  modules.map(({ alias, source }) => `import { ${name} as ${alias} } from ${source};\n`).join("");

const each = (modules: Modules, write: (module: Modules[number]) => string) =>
  modules.map(write).join(", ");

function declarations(modules: Modules) {
  const entries = each(modules, ({ feature, alias }) => `"${feature}": ${alias}`);
  return `${importing(modules, "feature")}export const declarations = { ${entries} };`;
}

function messages(features: string[]) {
  const catalogs = features
    .filter((feature) => exists(`packages/${feature}/messages/en.json`))
    .map((feature, index) =>
      readdirSync(join(ROOT, "packages", feature, "messages"))
        .filter((file) => file.endsWith(".json"))
        .map((file, place) => ({
          locale: file.replace(".json", ""),
          alias: `catalog${index}_${place}`,
          source: from(feature, `messages/${file}`),
        })),
    );
  const english = catalogs.flat().filter(({ locale }) => locale === "en");
  const byLocale = catalogs.map(
    (files) => `{ ${files.map(({ locale, alias }) => `"${locale}": ${alias}`).join(", ")} }`,
  );
  return [
    ...catalogs.flat().map(({ alias, source }) => `import ${alias} from ${source};`),
    `export type FeatureMessages = ${["unknown", ...english.map(({ alias }) => `typeof ${alias}`)].join(" & ")};`,
    `export const featureCatalogs: Record<string, Record<string, unknown>>[] = [${byLocale.join(", ")}];`,
  ].join("\n");
}

/** Loaded when first needed, since hooks import what announces their events. */
function hooks(modules: Modules) {
  const loaders = [{ feature: "core", source: '"../built-in-hooks"' }, ...modules].map(
    ({ feature, source }) => `  "${feature}": () => import(${source}),\n`,
  );
  return `export const hookModules: Record<string, () => Promise<object>> = {\n${loaders.join("")}};`;
}

function routers(api: Modules, console: Modules) {
  const spread = (modules: Modules) => `{ ${each(modules, ({ alias }) => `...${alias}`)} }`;
  return `${importing([...api, ...console], "router")}export const featureRouter = ${spread(api)};
export const featureConsoleRouter = ${spread(console)};`;
}

function jobs(modules: Modules) {
  const imports = modules.map(({ alias, source }) => `import * as ${alias} from ${source};\n`);
  return `import type { JobHandler } from "@roster/jobs";
${imports.join("")}export const jobModules: Record<string, JobHandler>[] = [${each(modules, ({ alias }) => alias)}];`;
}

function checks(modules: Modules) {
  return `import type { Check } from "@roster/config/check";
${importing(modules, "checks")}export const featureChecks: Check[] = [${each(modules, ({ alias }) => `...${alias}`)}];`;
}

function navigation(modules: Modules) {
  return `import type { Navigation } from "@roster/auth/navigation";
${importing(modules, "navigation")}export const featureNavigation: Navigation[] = [${each(modules, ({ alias }) => alias)}];`;
}

function publicPages(modules: Modules) {
  return `import type { PublicPage } from "@roster/auth/navigation";
${importing(modules, "pages")}export const featurePages: PublicPage[] = [${each(modules, ({ alias }) => `...${alias}`)}];`;
}

function access(modules: Modules) {
  return `${importing(modules, "access")}export const featureAccess = [${each(modules, ({ alias }) => alias)}];`;
}

function seeds(modules: Modules) {
  const imports = importing(modules, "seed").replaceAll("../../../../", "../../");
  return `import type { Transaction } from "@roster/db";
type Seed = (db: Transaction, demo: { organizationId: string; ownerId: string }) => Promise<void>;
${imports}export const featureSeeds: Seed[] = [${each(modules, ({ alias }) => alias)}];`;
}

/** Leaves a file alone if it is up to date, so that nothing reloads and a read-only checkout works. */
export function writeFeatureIndex() {
  const features = installedFeatures();
  const part = (file: string) => having(features, file);
  const slots = slotFiles(features);
  const files = {
    "packages/config/src/generated/features.ts": declarations(part("feature")),
    "packages/messages/src/generated/features.ts": messages(features),
    "packages/auth/src/generated/features.ts": hooks(part("hooks")),
    "packages/api/src/generated/features.ts": routers(part("router"), part("console-router")),
    "packages/testing/src/generated/features.ts": access(part("access.testing")),
    "apps/worker/src/generated/features.ts": jobs(part("jobs")),
    "apps/worker/src/generated/checks.ts": checks(part("doctor")),
    "apps/web/src/generated/features.ts": navigation(part("navigation")),
    "apps/web/src/generated/public-pages.ts": publicPages(part("public-pages")),
    "prisma/generated/features.ts": seeds(part("seed")),
    ...slots,
  };
  for (const [path, code] of Object.entries(files)) {
    const [file, content] = [join(ROOT, path), `${HEADER}${code}\n`];
    if (exists(path) && readFileSync(file, "utf8") === content) continue;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
  deleteSlotsExcept(Object.keys(slots));
}
