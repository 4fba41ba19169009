/** Does what the code blocks of a page say. One that names no file and is no command only illustrates. */

function deepMerge(target, added) {
  for (const [key, value] of Object.entries(added))
    target[key] = typeof value === "object" ? deepMerge(target[key] ?? {}, value) : value;
  return target;
}

/** Each hunk is looked for from the end of the file, whatever its indentation. */
function applyDiff(source, diff) {
  const isImport = (line) => line.startsWith("+import ");
  const lines = source.split("\n");
  for (const hunk of diff.split("\n…\n").map((text) => text.split("\n"))) {
    const body = hunk.filter((line) => !isImport(line));
    const without = (sign) => body.filter((line) => line[0] !== sign).map((line) => line.slice(1));
    const old = without("+");
    const at = lines.findLastIndex((_, start) =>
      old.every((line, index) => lines[start + index]?.trim() === line.trim()),
    );
    if (at < 0) throw new Error(`The file has no lines that read:\n${old.join("\n")}`);
    lines.splice(at, old.length, ...without("-"));
    const imports = hunk.filter(isImport).map((line) => line.slice(1));
    lines.splice(
      lines.findIndex((line) => line.startsWith("import ")),
      0,
      ...imports,
    );
  }
  return lines.join("\n");
}

export async function followRecipes(project, page) {
  let migration;
  for (const [, language, block] of project.read(page).matchAll(/^```(\w+)\n(.*?)\n```$/gms)) {
    const [, path, atTheEnd, code] =
      /^(?:\/\/|#) ([\w./-]+\.\w+)(, at the end)?\n(.*)/s.exec(block) ?? [];
    if (language === "sh") migration = /Wrote (\S+)/.exec(await project.run(block))?.[1];
    else if (language === "sql") project.write(migration, block);
    else if (!path) continue;
    else if (language === "diff") project.write(path, applyDiff(project.read(path), code));
    else if (language === "jsonc")
      project.write(
        path,
        JSON.stringify(deepMerge(JSON.parse(project.read(path)), JSON.parse(code))),
      );
    else project.write(path, `${atTheEnd ? `${project.read(path)}\n` : ""}${code}\n`);
  }
}
