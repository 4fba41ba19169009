import { ensureChromium } from "../chromium";
import { packageCommand } from "../paths";
import { run } from "../processes/child";
import build from "./build";

export default async function testCluster(filters: string[]) {
  await build();
  await ensureChromium();
  await run(
    "Playwright",
    packageCommand("@playwright/test", "test", "--config", "tests/cluster", ...filters),
  );
}
