import { ensureChromium } from "../chromium";
import { packageCommand } from "../paths";
import { generateCode } from "../prisma-client";
import { run } from "../processes/child";
import { forgetSettings } from "../settings";

export default async function testStarter(filters: string[]) {
  forgetSettings();
  await generateCode();
  await ensureChromium();
  await run(
    "Vitest",
    packageCommand("vitest", "run", "--config", "tests/starter/vitest.config.ts", ...filters),
  );
}
