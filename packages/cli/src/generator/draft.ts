import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { SetupError } from "@roster/config/setup-error";
import { ROOT } from "../paths";

const MARKER = "// `npm run generate` adds above this line.";

/** Changes to the project, gathered in memory so that they are made together or not at all. */
export class Draft {
  readonly files = new Map<string, string>();

  read(path: string) {
    return this.files.get(path) ?? readFileSync(join(ROOT, path), "utf8");
  }

  create(path: string, content: string) {
    if (existsSync(join(ROOT, path))) throw new SetupError(`The name is taken: ${path} exists.`);
    this.files.set(path, content);
  }

  edit(path: string, change: (content: string) => string) {
    this.files.set(path, change(this.read(path)));
  }

  // biome-ignore lint/suspicious/noExplicitAny: each caller knows the shape of its own file.
  editJson(path: string, change: (json: any) => void) {
    const json = JSON.parse(this.read(path));
    change(json);
    this.files.set(path, `${JSON.stringify(json, null, 2)}\n`);
  }

  /** Puts one line above each of the file's markers. */
  addAtMarkers(path: string, ...lines: string[]) {
    const [first = "", ...rest] = this.read(path).split(MARKER);
    if (rest.length !== lines.length)
      throw new SetupError(`${path} has lost a line that reads: ${MARKER}`);
    this.files.set(
      path,
      first + rest.map((part, index) => `${lines[index]}\n${MARKER}${part}`).join(""),
    );
  }

  addImport(path: string, statement: string) {
    this.edit(path, (content) => content.replace(/^import /m, () => `${statement}\nimport `));
  }

  /** Writes the files, and returns how to take that back. */
  apply() {
    const undoSteps = [...this.files].map(([path, content]) => {
      const file = join(ROOT, path);
      const before = existsSync(file) ? readFileSync(file) : undefined;
      const newFolder = mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content);
      return () =>
        before
          ? writeFileSync(file, before)
          : rmSync(newFolder ?? file, { recursive: true, force: true });
    });
    return () => {
      for (const undo of undoSteps.toReversed()) undo();
    };
  }
}
