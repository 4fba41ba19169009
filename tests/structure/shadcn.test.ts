/** What `shadcn add` and the components it writes rely on. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { WEB_DIR } from "@roster/cli/paths";
import { compile } from "@tailwindcss/node";
import postcss from "postcss";
import { expect, test } from "vitest";

const DARK = "(prefers-color-scheme: dark)";
const COLORS = [
  ...["card", "popover", "primary", "secondary", "muted", "accent", "destructive"],
  ...["sidebar", "sidebar-primary", "sidebar-accent"],
]
  .flatMap((name) => [name, `${name}-foreground`])
  .concat("background", "foreground", "border", "input", "ring", "sidebar-border", "sidebar-ring")
  .concat("chart-1", "chart-2", "chart-3", "chart-4", "chart-5");

const read = (path) => readFileSync(join(WEB_DIR, path), "utf8");
const settings = () => JSON.parse(read("components.json"));

async function build(...classes) {
  const entry = "src/app/globals.css";
  const compiler = await compile(read(entry), {
    base: dirname(join(WEB_DIR, entry)),
    onDependency() {},
  });
  return postcss.parse(compiler.build(classes));
}

function conditions(node) {
  return node ? [node.selector ?? node.params, ...conditions(node.parent)] : [];
}

/** The declarations inside all of these selectors and media queries. */
function declared(css, ...within) {
  const found = [];
  css.walkDecls((each) => {
    if (within.every((one) => conditions(each).includes(one))) found.push(each);
  });
  return found;
}

const values = (declarations) => Object.fromEntries(declarations.map((d) => [d.prop, d.value]));

function resolve(css, scheme, value) {
  const root = declared(css, ":root");
  const variables = {
    // The root layout sets these two.
    "--accent-light": "#111111",
    "--accent-dark": "#eeeeee",
    ...values(root.filter((each) => scheme === "dark" || !conditions(each).includes(DARK))),
  };
  const expand = (text) =>
    text.replace(/var\((.+?)\)/g, (_, name) => expand(variables[name] ?? "?"));
  return expand(value);
}

test.each(COLORS)("the colour %s has a light and a dark value", async (name) => {
  const css = await build(`bg-${name}`);
  expect(values(declared(css, `.bg-${name}`))).toEqual({ "background-color": `var(--${name})` });
  const [light, dark] = ["light", "dark"].map((scheme) => resolve(css, scheme, `var(--${name})`));
  expect(light + dark).not.toContain("?");
  expect(light).not.toBe(dark);
});

test("components can read the radius", async () => {
  expect(resolve(await build(), "light", "var(--radius)")).not.toContain("?");
});

test.each(["in", "out", "accordion-down", "accordion-up"])(
  "animate-%s plays, unless the visitor asks for less motion",
  async (name) => {
    const css = await build(`animate-${name}`);
    const { animation = "" } = values(declared(css, `.animate-${name}`));
    const [, keyframes, duration] = /^(\S+) var\(([\w-]+)/.exec(animation) ?? [];
    expect(css.toString()).toContain(`@keyframes ${keyframes} `);
    expect(values(declared(css, "(prefers-reduced-motion: reduce)", "*"))[duration]).toBe("0s");
  },
);

test("`dark:` follows the system", async () => {
  expect(declared(await build("dark:hidden"), ".dark\\:hidden", DARK)).toHaveLength(1);
});

test("the file that `shadcn add` edits already has what it would otherwise put there", () => {
  const css = postcss.parse(read(settings().tailwind.css));
  expect(css.nodes.map((node) => node.name)).toContain("custom-variant");
  expect(Object.keys(values(declared(css, "inline")))).toEqual(
    expect.arrayContaining(["sm", "md", "lg", "xl"].map((size) => `--radius-${size}`)),
  );
});

test("the aliases lead into the app, and `utils` to a `cn` that merges classes", async () => {
  const [source] = JSON.parse(read("tsconfig.json")).compilerOptions.paths["@/*"];
  const pathOf = (alias) => join(WEB_DIR, source.replace("*", alias.replace("@/", "")));
  const { aliases } = settings();
  for (const alias of Object.values(aliases)) {
    expect(alias).toMatch(/^@\//);
    expect(existsSync(dirname(pathOf(alias)))).toBe(true);
  }
  const { cn } = await import(`${pathOf(aliases.utils)}.ts`);
  expect(cn("bg-card p-2", "bg-accent")).toBe("p-2 bg-accent");
});
