import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path/posix";
import { installedFeatures } from "@roster/cli/features/list";
import { ROOT } from "@roster/cli/paths";
import { modelsIn } from "@roster/cli/schema-files";
import { expect, test } from "vitest";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

const features = installedFeatures().map((name) => {
  const { dependencies = {}, roster } = JSON.parse(read(`packages/${name}/package.json`));
  const paths = [`packages/${name}`, `apps/web/src/features/${name}`, ...(roster?.files ?? [])];
  const owns = (file) =>
    paths.some((path) => `${file}/`.startsWith(`${path}/`) || path.startsWith(`${file}.`));
  return { name, dependencies, paths, owns };
});

const sources = ["apps", "packages"]
  .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => `${group}/${name}/src`))
  .filter((folder) => existsSync(join(ROOT, folder)) && folder !== "packages/testing/src")
  .flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((file) =>
      join(folder, file.replaceAll("\\", "/")),
    ),
  )
  .filter((file) => /\.tsx?$/.test(file) && !/\/generated\/|\.test(ing)?\.ts$/.test(file))
  .map((file) => ({ file, text: read(file) }));

const importsOf = ({ file, text }) =>
  [...text.matchAll(/(?:from |import ?\(?)"([^"]+)"/g)].map(([, path]) =>
    path.startsWith(".")
      ? join(dirname(file), path)
      : path.replace(/^@\//, "apps/web/src/").replace(/^@roster\/([^/]+)/, "packages/$1/src"),
  );

test.each(features)(
  "$name can go alone: only features that depend on it import its files or query its tables",
  ({ name, paths, owns }) => {
    const allowed = features.filter(
      (each) => each.name === name || each.dependencies[`@roster/${name}`],
    );
    const queries = paths
      .filter((path) => path.endsWith(".prisma"))
      .flatMap((path) => modelsIn(read(path)))
      .map((model) => new RegExp(`(db|tx|db\\(\\))\\s*\\.${model.name}\\s*\\.`, "i"));
    const needing = sources.filter(
      (source) => importsOf(source).some(owns) || queries.some((query) => query.test(source.text)),
    );
    expect(
      needing.map(({ file }) => file).filter((file) => !allowed.some((each) => each.owns(file))),
    ).toEqual([]);
  },
);
