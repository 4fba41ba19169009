import { packageCommand } from "../paths";
import { runPlaywright } from "../playwright";
import { run } from "../processes/child";
import { reportStep } from "../report";
import { forgetSettings } from "../settings";
import build from "./build";
import typecheck from "./typecheck";

export default async function test() {
  forgetSettings();

  reportStep("Lint");
  await run("The linter", packageCommand("@biomejs/biome", "check", "--error-on-warnings"));
  reportStep("Types");
  await typecheck();
  reportStep("Production build");
  await build();
  reportStep("Unit and integration tests");
  await run("Vitest", packageCommand("vitest", "run"));
  reportStep("Browser tests");
  await runPlaywright();
}
