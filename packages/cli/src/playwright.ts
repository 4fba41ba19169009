import { ensureChromium } from "./chromium";
import { packageCommand } from "./paths";
import { run } from "./processes/child";

export async function runPlaywright(...args: string[]) {
  await ensureChromium();
  await run("Playwright", packageCommand("@playwright/test", "test", ...args));
}
