import { envSchema } from "@roster/config/env-schema";
import { ensureChromium } from "../chromium";
import { packageCommand } from "../paths";
import { run } from "../processes/child";
import { reportStep } from "../report";
import build from "./build";
import typecheck from "./typecheck";

export default async function test() {
  // Tests bring their own database and mail server, and must never reach the ones in your shell.
  for (const name of Object.keys(envSchema)) delete process.env[name];

  reportStep("Lint");
  await run("The linter", packageCommand("@biomejs/biome", "check", "--error-on-warnings"));
  reportStep("Types");
  await typecheck();
  reportStep("Production build");
  await build();
  reportStep("Unit and integration tests");
  await run("Vitest", packageCommand("vitest", "run"));
  reportStep("Browser tests");
  await ensureChromium();
  await run("Playwright", packageCommand("@playwright/test", "test"));
}
