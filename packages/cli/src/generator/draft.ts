import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { SetupError } from "@roster/config/setup-error";
import { exists, ROOT } from "../paths";

const isWithin = (path: string, folder: string) => `${path}/`.startsWith(`${folder}/`);

/** Changes to the project, gathered in memory so that they are made together or not at all. */
export class Draft {
  readonly files = new Map<string, string>();
  removed: string[] = [];
  /** Where removed files go, since git may never have seen them. */
  readonly bin = `.removed/${new Date().toISOString().replace(/\D/g, "").slice(0, 14)}`;

  read(path: string) {
    return this.files.get(path) ?? readFileSync(join(ROOT, path), "utf8");
  }

  create(path: string, content: string) {
    if (exists(path)) throw new SetupError(`The name is taken: ${path} exists.`);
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

  /** A file or a folder. What is inside a removed folder goes with it, as a child's pages do. */
  remove(path: string) {
    if (!exists(path) || this.removed.some((other) => isWithin(path, other))) return;
    this.removed = [...this.removed.filter((other) => !isWithin(other, path)), path];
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
    for (const path of this.removed) {
      const [file, kept] = [join(ROOT, path), join(ROOT, this.bin, path)];
      mkdirSync(dirname(kept), { recursive: true });
      renameSync(file, kept);
      undoSteps.push(() => renameSync(kept, file));
    }
    return () => {
      for (const undo of undoSteps.toReversed()) undo();
    };
  }
}
