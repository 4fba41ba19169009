import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { ROOT } from "@roster/cli/paths";
import { onTestFinished } from "vitest";

/** Hard links where the file system allows: installing again would take a minute. */
function linkTree(from, to) {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isSymbolicLink()) symlinkSync(readlinkSync(source), target);
    else if (entry.isDirectory()) linkTree(source, target);
    // npm rewrites this one in place.
    else if (entry.name === ".package-lock.json") copyFileSync(source, target);
    else {
      try {
        linkSync(source, target);
      } catch {
        copyFileSync(source, target);
      }
    }
  }
}

export function lendDependencies(folder) {
  const workspaces = ["apps", "packages"].flatMap((group) =>
    readdirSync(join(ROOT, group)).map((name) => join(group, name)),
  );
  for (const path of [".", ...workspaces].map((workspace) => join(workspace, "node_modules"))) {
    if (existsSync(join(ROOT, path))) linkTree(join(ROOT, path), join(folder, path));
  }
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "scratch-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const IDENTITY = {
  GIT_AUTHOR_NAME: "Test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "Test",
  GIT_COMMITTER_EMAIL: "test@example.com",
};

/** Runs shell commands in a folder, with none of this test's settings. */
export function shellIn(cwd) {
  const inherited = Object.entries(process.env).filter(([name]) =>
    /^(PATH|HOME|TMPDIR|NODE_EXTRA_CA_CERTS|\w+_proxy)$/i.test(name),
  );
  async function attempt(command) {
    const child = spawn(command, {
      cwd,
      shell: true,
      env: { ...Object.fromEntries(inherited), ...IDENTITY, NO_COLOR: "1" },
      stdio: ["ignore", "pipe", "pipe"],
    });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        output += chunk;
      });
    }
    const [exitCode] = await once(child, "close");
    return { exitCode, output };
  }
  return {
    folder: cwd,
    attempt,
    async run(command) {
      const { exitCode, output } = await attempt(command);
      if (exitCode !== 0) throw new Error(`${command}\n${output}`);
      return output;
    },
    read: (path) => readFileSync(join(cwd, path), "utf8"),
    write(path, content) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), content);
    },
    replace(path, pattern, replacement) {
      const before = this.read(path);
      const after = before.replace(pattern, replacement);
      if (after === before) throw new Error(`${path} has no ${pattern}`);
      this.write(path, after);
    },
  };
}

/** The project as it is on disk, committed to a repository of its own. */
export async function scratchCopy({ withDependencies = true } = {}) {
  const folder = scratchFolder();
  const paths = execFileSync(
    "git",
    ["ls-files", "-z", "--cached", "--others", "--exclude-standard"],
    { cwd: ROOT, encoding: "utf8" },
  );
  for (const path of paths.split("\0").filter((path) => path && existsSync(join(ROOT, path)))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    copyFileSync(join(ROOT, path), join(folder, path));
  }
  if (withDependencies) lendDependencies(folder);
  const project = shellIn(folder);
  await project.run("git init -q -b main && git add --all && git commit -qm Copy");
  return project;
}
