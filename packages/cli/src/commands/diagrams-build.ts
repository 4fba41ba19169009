import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { config } from "@roster/config";
import { renderMermaidSVG } from "beautiful-mermaid";
import { ROOT } from "../paths";
import { reportStep } from "../report";

const FOLDER = join(ROOT, "diagrams");
const THEMES = {
  light: { bg: "#ffffff", fg: "#1b1b1f", accent: config.accent.light },
  dark: { bg: "#0d1117", fg: "#e8e8ec", accent: config.accent.dark },
};

export default async function buildDiagrams() {
  for (const source of readdirSync(FOLDER).filter((name) => name.endsWith(".mmd"))) {
    const text = readFileSync(join(FOLDER, source), "utf8");
    for (const [theme, colours] of Object.entries(THEMES)) {
      const target = source.replace(/\.mmd$/, `.${theme}.svg`);
      // The renderer links a web font, and opening a diagram should fetch nothing.
      const svg = renderMermaidSVG(text, colours).replace(/^\s*@import url\(.*\n/gm, "");
      writeFileSync(join(FOLDER, target), `${svg}\n`);
      reportStep(`diagrams/${target}`);
    }
  }
}
