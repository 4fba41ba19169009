import { defineConfig } from "@playwright/test";
import { findChromium } from "@roster/cli/chromium";

export default defineConfig({
  testDir: "tests/browser",
  testMatch: "*.spec.ts",

  workers: 2,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    actionTimeout: 20_000,
    launchOptions: {
      executablePath: findChromium(),
      // Whatever a page links to, the browser reaches this machine only.
      args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1"],
    },
    screenshot: "only-on-failure",
  },
});
