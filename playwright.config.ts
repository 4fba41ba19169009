import { defineConfig } from "@playwright/test";
import { findChromium } from "@roster/cli/chromium";

export default defineConfig({
  testDir: "tests/browser",
  testMatch: "*.spec.ts",
  globalSetup: "./tests/browser/support/start-app.ts",
  workers: 2,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    // Set by the global setup, which runs before the workers read this file.
    baseURL: process.env.TEST_APP_URL,
    actionTimeout: 20_000,
    launchOptions: { executablePath: findChromium() },
    screenshot: "only-on-failure",
  },
});
